#pragma once

#include "flatten/runtime.hpp"

/// Graph constraints as terms.
namespace gsolve::flatten {

/// A term that holds exactly when the subgraph has its shape, once `define_nested` has run.
ir::Term nest(Runtime& runtime, ir::Subgraph subgraph);

/// For the end of a statement, which has posted the constraints from `first_constraint` on. A
/// nested one that it has posted after all, as `all([scc(...) : ...])` does, becomes a plain one.
void define_nested(Runtime& runtime, size_t first_constraint);

}  // namespace gsolve::flatten
