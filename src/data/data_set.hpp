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
    /// Set if it is all of a table.
    const syntax::Imported* table = nullptr;
    /// Whether other data may take its place.
    bool is_default = false;
  };

  /// Throws if a name is assigned twice.
  void add(std::unique_ptr<syntax::Tree> tree);
  Entry* find(const std::string& name);
  bool has(const std::string& name) const { return by_name_.contains(name); }
  std::deque<Entry>& entries() { return entries_; }
  std::vector<std::string> names() const;

  /// One warning for all values that nothing asked for. `parameters` are the model's.
  std::optional<Error> unused_warning(const std::vector<std::string>& parameters) const;

 private:
  std::vector<std::unique_ptr<syntax::Tree>> trees_;
  std::deque<Entry> entries_;
  std::unordered_map<std::string, Entry*> by_name_;
};

/// The names that an enum's definition, such as `{a, b} ++ {c}`, lists.
std::vector<const syntax::Expr*> listed_members(const syntax::Expr& definition);

}  // namespace gsolve::data
