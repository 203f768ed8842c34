#pragma once

#include <optional>

#include "ir/term_store.hpp"

namespace gsolve::ir {

/// The values of `subject` that break a constraint, if that only compares it with constants. It
/// sets the subject, if that is kFalse.
std::optional<IntSet> values_against(const TermStore& store, Term constraint, Term& subject);

}  // namespace gsolve::ir
