#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "search/incumbent.hpp"

namespace gsolve::search {

/// One way of closing the gap between the best solution and the bound.
class Optimiser {
 public:
  virtual ~Optimiser() = default;

  /// Does some work, and tells the incumbent what it finds or refutes. It is called until the
  /// incumbent is done, which other threads may also bring about.
  virtual void step() = 0;
};

struct OptimiserKind {
  std::string_view name;
  /// The incumbent outlives what this makes.
  std::unique_ptr<Optimiser> (*make)(const Task&, Incumbent&);
};

std::span<const OptimiserKind> optimisers();

std::unique_ptr<Optimiser> make_strider(const Task& task, Incumbent& incumbent);
std::unique_ptr<Optimiser> make_linear(const Task& task, Incumbent& incumbent);
std::unique_ptr<Optimiser> make_bisector(const Task& task, Incumbent& incumbent);
std::unique_ptr<Optimiser> make_restarter(const Task& task, Incumbent& incumbent);

}  // namespace gsolve::search
