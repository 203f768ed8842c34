#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "ir/linear.hpp"
#include "search/incumbent.hpp"

namespace gsolve::search {

/// One way of closing the gap between the best solution and the bound.
class Optimiser {
 public:
  virtual ~Optimiser() = default;

  /// Does some work, and tells the incumbent what it finds or refutes. It is called until the
  /// incumbent is done, which other threads may also bring about.
  virtual void step() = 0;

  /// The rest is for a Team. This estimates the microseconds so far, alike on every machine.
  virtual double effort() const = 0;
  /// How much of the effort it deserves, where a SAT search has 1.
  virtual double promise() const { return 1; }
  /// Its engine, if that rules out only solutions that do not beat the best.
  virtual Engine* engine() { return nullptr; }
};

struct OptimiserKind {
  std::string_view name;
  /// The incumbent outlives what this makes.
  std::unique_ptr<Optimiser> (*make)(const Task&, Incumbent&);
};

std::span<const OptimiserKind> optimisers();

/// Whether an objective is a sum that make_core_search can take apart.
bool suits_cores(const ir::TermStore& store, const ir::Linear& objective);

std::unique_ptr<Optimiser> make_core_search(const Task& task, Incumbent& incumbent);
std::unique_ptr<Optimiser> make_strider(const Task& task, Incumbent& incumbent);
std::unique_ptr<Optimiser> make_linear(const Task& task, Incumbent& incumbent);
std::unique_ptr<Optimiser> make_bisector(const Task& task, Incumbent& incumbent);
std::unique_ptr<Optimiser> make_restarter(const Task& task, Incumbent& incumbent);

}  // namespace gsolve::search
