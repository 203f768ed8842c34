#pragma once

#include <memory>
#include <vector>

#include "support/budget.hpp"
#include "syntax/tree.hpp"

namespace gsolve::syntax {

/// A FlatZinc file. Its expressions live in `tree`, which has no statements yet.
struct FlatZinc {
  struct Declaration {
    Span span;
    Expr* name = nullptr;
    bool is_variable = false;
    bool is_bool = false;
    bool is_array = false;
    /// Null for `bool` and `int`.
    Expr* domain = nullptr;
    Expr* value = nullptr;
    bool is_output = false;
    /// The index sets of an output array.
    std::vector<Expr*> output_shape;
  };

  struct Constraint {
    Expr* call;
    /// The variable of its `defines_var` annotation, or empty.
    std::string_view defined;
  };

  std::unique_ptr<Tree> tree;
  std::vector<Declaration> declarations;
  std::vector<Constraint> constraints;
  /// The calls that say how to search, with their sequences taken apart.
  std::vector<Expr*> advice;
  Statement solve;
};

/// Refuses floats and set variables.
FlatZinc parse_flatzinc(const SourcePtr& source, const Budget& budget);

}  // namespace gsolve::syntax
