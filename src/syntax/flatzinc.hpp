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

/// Reads its text form, or its JSON form. Refuses floats and set variables.
FlatZinc parse_flatzinc(const SourcePtr& source, const Budget& budget);

// What the readers of the two forms share.
void read_json_flatzinc(FlatZinc& file, const Budget& budget);
[[noreturn]] void refuse_floats(const Span& span);
[[noreturn]] void refuse_set_variables(const Span& span);
/// Throws if the index sets do not fit the array, where both are written out.
void check_length(const std::vector<Expr*>& shape, const Expr& array);

}  // namespace gsolve::syntax
