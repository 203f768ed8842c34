#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "data/data_set.hpp"
#include "flatten/library.hpp"
#include "support/budget.hpp"
#include "syntax/tree.hpp"

namespace gsolve::flatten {

struct Global {
  enum class Role { Param, Var, Let, Enum };
  const syntax::Expr* name;
  Role role;
  /// Whether it is a `param` or a `var` that has index sets.
  bool is_array = false;
};

struct Function {
  std::string name;
  size_t arity = 0;
  bool is_pred = false;
  /// Null for a library function until it is first called.
  syntax::Statement* definition = nullptr;
  const LibraryEntry* entry = nullptr;
  uint32_t frame_size = 0;
};

/// The top-level names of one file.
struct Module {
  std::unordered_map<std::string, uint32_t> globals;
  std::vector<uint32_t> functions;
  std::vector<const Module*> imports;
  std::vector<std::string_view> libraries;
  bool is_loading = false;
  SourcePtr source;

  std::optional<uint32_t> find_global(const std::string& name) const;
  /// This module, and all that it imports directly or not.
  std::vector<const Module*> closure() const;
};

/// A top-level statement, and the number of local names that it needs.
struct Step {
  const syntax::Statement* statement;
  uint32_t frame_size;
};

/// The file that an `import` names.
struct ImportedPath {
  explicit ImportedPath(const syntax::Expr& what);

  std::string path;
  /// The same on any machine.
  std::string key;
};
using ImportedFiles = std::map<std::string, SourcePtr>;

/// A model's files, with every name resolved.
class Program {
 public:
  explicit Program(const Budget& budget) : budget_(budget) {}

  /// Adds statements to the main module. Returns them in running order, with those imported.
  std::vector<Step> add(std::unique_ptr<syntax::Tree> tree);
  /// Each returns the frame size that evaluating the expression needs.
  uint32_t resolve_query(std::unique_ptr<syntax::Tree> tree);
  uint32_t resolve_data(syntax::Expr& expression);

  /// Its members must be known before the names that follow are resolved.
  void request_enum(const std::string& name) {
    data.request({name, syntax::Request::Kind::Enum}, budget_);
  }

  const Function& function(uint32_t index) {
    if (functions[index].definition == nullptr) load(functions[index]);
    return functions[index];
  }
  /// The number of the function for a library entry.
  uint32_t function_for(const LibraryEntry& entry);
  const Module& main() const { return main_; }
  /// The time spent parsing imports and library functions.
  double parse_milliseconds() const { return parse_milliseconds_; }

  data::DataSet data;
  ImportedFiles files;
  std::vector<Global> globals;
  std::deque<Function> functions;
  /// The members of enums that the data defines.
  std::vector<std::string> data_members;

 private:
  void add_to(Module& module, std::unique_ptr<syntax::Tree> tree, std::vector<Step>& steps);
  void declare_function(Module& module, syntax::Statement& definition);
  void import(Module& module, const syntax::Expr& what, std::vector<Step>& steps);
  void load(Function& function);

  const Budget& budget_;
  std::vector<std::unique_ptr<syntax::Tree>> trees_;
  Module main_;
  /// By canonical path.
  std::map<std::string, Module> imported_;
  std::unordered_map<const LibraryEntry*, uint32_t> library_functions_;
  double parse_milliseconds_ = 0;
};

}  // namespace gsolve::flatten
