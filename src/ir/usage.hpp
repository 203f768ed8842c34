#pragma once

#include <vector>

#include "ir/problem.hpp"

namespace gsolve::ir {

/// How the constraints, the guesses, the shown terms and the objective use each node, directly or
/// not.
struct Usage {
  Usage() = default;
  explicit Usage(const Problem& problem);

  std::vector<uint32_t> count;
  /// One of the nodes that have it as an argument, or 0.
  std::vector<uint32_t> parent;
  /// Whether one of those asks which value it has.
  std::vector<bool> is_tested;
};

}  // namespace gsolve::ir
