#pragma once

#include "solve/features.hpp"

namespace gsolve::solve {

/// A subsolver that is to run.
struct Planned {
  const Method* method;
  Options options;
  /// It starts once one of share 1 could have spent this much, so one that is never needed costs
  /// nothing. With an infinite delay it stands by, for when no complete method is left.
  Effort delay;
  double share;
  std::string_view reason;
  /// The method's, and how its options differ from the user's. It is unique in the plan.
  std::string name = {};
};

/// Every decision on what runs. Some complete method is always among them.
std::vector<Planned> plan(const Features& features, const Options& options);

struct Optimiser {
  std::string_view name;
  /// Null for `auto`.
  const Method* method;
};

/// What `--optimiser` chooses.
std::span<const Optimiser> optimisers();

}  // namespace gsolve::solve
