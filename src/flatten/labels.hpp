#pragma once

#include <deque>
#include <map>
#include <set>

#include "data/names.hpp"
#include "data/parameter.hpp"
#include "flatten/program.hpp"

namespace gsolve::flatten {

/// Brings labelled data into one order. An enum gives that order. For another index set, such as
/// `1..n`, the parameter `name` does, or else the longest list of labels that comes first.
class Labels {
 public:
  Labels(data::DataSet& data, const Budget& budget) : data_(data), budget_(budget) {}

  /// Before the steps run: asks the data for what they declare, and gives `name`, `n` and the enums
  /// that only labels do.
  void prepare(const std::vector<Step>& steps);
  /// Puts the entry, which has not been evaluated, in the order of the parameter's indices. Returns
  /// the names that its values may be written as, or null.
  const data::Names* arrange(data::DataSet::Entry& entry, const data::Parameter& parameter,
                             const data::Enums& enums);

 private:
  using Entry = data::DataSet::Entry;

  struct Declared {
    syntax::Request request;
    /// The type as it is written.
    std::string type;
    bool has_default = false;
  };

  struct Family {
    data::Names names;
    /// The index sets that it is for.
    std::set<std::string> keys;
    /// Whether it may be what `name` is for. A header over columns of several kinds is not.
    bool has_things;
  };

  std::string key_of(const syntax::Expr& indices) const;
  std::vector<const Declared*> declare(const std::vector<Step>& steps);
  void take_names(const Declared& declared);
  void take_labels(std::vector<const Declared*> declared);
  void take_members(const Declared& declared, const syntax::Labelling& labelling);
  void take(const syntax::Labels& labels, const syntax::Labels& aliases, const std::string& key,
            const std::string& name, bool has_things);
  Family* family_for(const syntax::Labels& labels, const std::string& key);
  const Family* family_of(const std::string& key) const;
  void supply(const Declared& declared);
  void supply_count(const std::vector<Step>& steps);

  std::vector<size_t> order_of(const syntax::Labels& labels, const std::string& key,
                               const std::optional<data::Dimension>& dimension,
                               const data::Enums& enums);
  void renumber_members(Entry& entry, const Declared& declared, const data::Parameter& parameter,
                        const data::Enums& enums);

  data::DataSet& data_;
  const Budget& budget_;
  std::map<std::string, Declared> declared_;
  /// What each top-level `let` name stands for.
  std::map<std::string, const syntax::Expr*> definitions_;
  std::set<std::string> enums_;
  std::deque<Family> families_;
  /// The vertices of an edge list, which `n` counts if nothing else gives it.
  std::optional<std::pair<size_t, Span>> vertices_;
};

}  // namespace gsolve::flatten
