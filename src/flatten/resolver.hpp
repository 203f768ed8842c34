#pragma once

#include <vector>

#include "flatten/program.hpp"

namespace gsolve::flatten {

/// Binds each name in one statement or definition to a slot or a function, so that running it
/// looks nothing up. Each entry point returns the number of local slots needed.
class Resolver {
 public:
  enum class Mode { Instance, Library, Data };

  Resolver(Program& program, Module& module, Mode mode = Mode::Instance)
      : program_(program), module_(module), mode_(mode) {}

  uint32_t top_level(syntax::Statement& statement);
  uint32_t definition(syntax::Statement& definition);
  uint32_t lone(syntax::Expr& expression);

 private:
  struct Local {
    const syntax::Expr* name;
    bool is_assignable;
  };

  /// A function or a built-in that a call might mean.
  struct Callee {
    std::string_view name;
    size_t least;
    size_t most;
    bool is_pred;
    syntax::Binding binding;
    const LibraryEntry* entry = nullptr;
  };

  void statement(syntax::Statement& s, bool is_top);
  void declare_indices(syntax::Statement& s);
  void declaration(syntax::Statement& s, bool is_top);
  void assignment(syntax::Statement& s);
  void block(syntax::Block& statements);
  void iterators(std::vector<syntax::Iterator>& list);
  void expression(syntax::Expr& expr, bool is_statement = false);
  void name(syntax::Expr& expr, bool is_statement);
  /// A model may give that name a meaning of its own.
  bool is_predefined_float(const syntax::Expr& type) const;
  /// Binds a call, and returns whether there is such a function.
  bool bind_call(syntax::Expr& call, bool is_statement);
  [[noreturn]] void fail_call(const syntax::Expr& call) const;
  /// Visits the visible callees, nearest first, until `visit` returns true.
  template <typename Visit>
  bool find_callee(Visit visit) const;

  void declare(syntax::Expr& pattern, Global::Role role, bool is_global);
  void declare_names(syntax::Expr& pattern, Global::Role role, bool is_global, size_t first_local);

  Program& program_;
  Module& module_;
  Mode mode_;
  std::vector<Local> locals_;
  uint32_t frame_size_ = 0;
  const syntax::Statement* enclosing_ = nullptr;
};

}  // namespace gsolve::flatten
