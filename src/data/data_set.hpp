#pragma once

#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "data/value.hpp"
#include "support/error.hpp"
#include "syntax/tree.hpp"

namespace gsolve::data {

/// The assignments of all data files. Each is evaluated only when it is first needed.
class DataSet {
 public:
  struct Entry {
    const syntax::Expr* name;
    syntax::Expr* expression;
    Value value;
    bool is_used = false;
    bool is_being_evaluated = false;
    /// Whether the model declares it as an enum.
    bool is_enum = false;
    /// Whether other data may take its place.
    bool is_default = false;
    /// Its tree, and the number of its file among all.
    syntax::Tree* tree = nullptr;
    size_t file = 0;
    /// These three are as in syntax::Imported.
    std::vector<Span> cells = {};
    syntax::Labelling labelling = {};
    std::optional<std::pair<size_t, size_t>> used = {};
    /// Whether its values were labels, and now are their positions.
    bool has_positions = false;
  };

  /// Throws if a name is assigned twice.
  void add(std::unique_ptr<syntax::Tree> tree);
  /// Has the tables and records give what they have for a declaration.
  void request(const syntax::Request& request, const Budget& budget);
  /// From now on the name has no value, and counts as unused.
  void hide(const std::string& name) { by_name_.erase(name); }
  /// Adds to an error about a name with no value how the records could give one.
  void advise(Error& error, const std::string& name) const;
  Entry* find(const std::string& name);
  bool has(const std::string& name) const { return by_name_.contains(name); }
  std::deque<Entry>& entries() { return entries_; }
  std::vector<std::string> names() const;

  /// One warning for all values that nothing asked for. `parameters` are the model's.
  std::optional<Error> unused_warning(const std::vector<std::string>& parameters) const;

  /// What was skipped or assumed in reading it for a model.
  std::vector<Error> notes;

 private:
  void add(std::unique_ptr<syntax::Tree> tree, size_t file);
  syntax::Labels unused() const;

  std::vector<std::unique_ptr<syntax::Tree>> trees_;
  /// Each with the number of its file.
  std::vector<std::pair<syntax::Supplier*, size_t>> suppliers_;
  std::deque<Entry> entries_;
  std::unordered_map<std::string, Entry*> by_name_;
};

/// The names that an enum's definition, such as `{a, b} ++ {c}`, lists.
std::vector<const syntax::Expr*> listed_members(const syntax::Expr& definition);

}  // namespace gsolve::data
