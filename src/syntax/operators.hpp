#pragma once

#include <string_view>
#include <vector>

#include "syntax/tree.hpp"

namespace gsolve::syntax {

enum class Dialect { Model, Data };

/// Builds the tree of a flat chain of operands and operators, by their precedence.
class OperatorChain {
 public:
  OperatorChain(Tree& tree, Dialect dialect) : tree_(tree), dialect_(dialect) {}

  void add_prefix(const Span& symbol);
  void add_operand(Expr* operand) { operands_.push_back(operand); }
  void add_infix(const Span& symbol);
  Expr* finish();

  struct Entry;

 private:
  struct Pending {
    const Entry* entry;
    Span span;
  };

  void reduce();

  Tree& tree_;
  Dialect dialect_;
  std::vector<Expr*> operands_;
  std::vector<Pending> pending_;
};

}  // namespace gsolve::syntax
