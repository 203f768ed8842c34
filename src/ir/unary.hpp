#pragma once

#include <optional>

#include "ir/term_store.hpp"

namespace gsolve::ir {

/// The values of `subject` that break a constraint, if that only compares it with constants. It
/// sets the subject, if that is kFalse.
std::optional<IntSet> values_against(const TermStore& store, Term constraint, Term& subject);

constexpr uint32_t kSeveralVariables = UINT32_MAX;

/// By node: that of the one variable that it is about, 0 for none, or kSeveralVariables.
std::vector<uint32_t> sole_variables(const TermStore& store);

}  // namespace gsolve::ir
