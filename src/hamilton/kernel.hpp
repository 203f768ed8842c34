#pragma once

#include "hamilton/elimination.hpp"
#include "ir/valuation.hpp"

namespace gsolve::hamilton {

/// What an elimination has left of a graph, as a problem with the same answer: each simple cluster
/// chooses a state, whose paths are edges and whose covered vertices are left out.
class Kernel {
 public:
  /// The elimination must be stuck, and outlive it.
  Kernel(const Graph& graph, const Elimination& elimination);

  const ir::Problem& problem() const { return problem_; }
  /// The vertices that are sure to be on its cycle. With fewer than three, it may lack a solution.
  size_t sure_vertices() const;
  Cycle cycle_of(const ir::Valuation& solution) const;

 private:
  struct Choice {
    uint32_t cluster;
    /// By state.
    std::vector<ir::Term> terms;
  };

  const Elimination& elimination_;
  ir::Problem problem_;
  std::vector<Choice> choices_;
};

}  // namespace gsolve::hamilton
