#pragma once

#include <memory>

#include "params/tally.hpp"
#include "support/budget.hpp"

namespace gsolve {

struct Params;

/// The one unit of work: about a microsecond. It is estimated from counts of steps and never read
/// from a clock, so a run repeats on any machine.
using Effort = double;

std::shared_ptr<const Params> default_params();

/// What every part of the engine is given besides its problem.
struct Context : Budget {
  std::shared_ptr<const Params> params = default_params();
  /// May be null.
  Tally* tally = nullptr;

  void count(std::string_view technique, uint64_t times = 1) const {
    if (tally != nullptr) tally->count(technique, times);
  }
};

}  // namespace gsolve
