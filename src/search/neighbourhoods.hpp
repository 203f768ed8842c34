#pragma once

#include <random>
#include <vector>

#include "search/incumbent.hpp"

namespace gsolve::search {

/// Looks for a better solution near the best one, by assuming most of its variables' values. A
/// bound on a long sum guides a SAT solver very little, but a small part can be searched whole.
class Neighbourhoods {
 public:
  explicit Neighbourhoods(Engine& engine);

  /// Returns true, with the engine holding the solution, if it finds one within `effort` conflicts.
  /// The engine must already require an improvement.
  bool search(const ir::Valuation& best, int64_t effort);

 private:
  Engine& engine_;
  std::vector<ir::Term> variables_;
  std::mt19937 random_;
  /// How many variables are left free. It settles where a search just about finishes.
  double free_count_ = 4;
};

}  // namespace gsolve::search
