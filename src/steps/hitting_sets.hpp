#pragma once

#include <optional>

#include "steps/prover.hpp"

namespace gsolve::steps {

/// Rules that cost at most `most` together, with one from each of the sets. Adds its work to
/// `effort`.
std::optional<Numbers> hitting_set(const std::vector<const Numbers*>& sets,
                                   std::span<const Rule> rules, int most, Effort& effort);

}  // namespace gsolve::steps
