#pragma once

#include <memory>

#include "params/tally.hpp"
#include "support/budget.hpp"

namespace gsolve {

/// The one unit of work: about a microsecond. It is estimated from counts of steps and never read
/// from a clock, so a run repeats on any machine.
using Effort = double;

/// The engine's tunables. None can change an answer.
struct Params {
#define PARAM(type, name, usual, least, most, help) type name = usual;
#include "params/table.def"
#undef PARAM

  /// Throws an Error for a name that is not in the table, or a value outside its range.
  void set(std::string_view name, double value);
};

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
