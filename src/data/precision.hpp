#pragma once

#include <optional>
#include <span>

#include "data/value.hpp"

namespace gsolve::data {

/// The digits that a parameter's numbers may span, so that a long sum of them is still exact.
constexpr int kExactDigits = 12;

/// Rounds numbers, also inside lists, that span more. Returns their decimal places if any changed.
std::optional<int> round_to_fit(std::span<Value> values);

}  // namespace gsolve::data
