#pragma once

#include "hamilton/graph.hpp"
#include "ir/valuation.hpp"
#include "presolve/facts.hpp"

namespace gsolve::hamilton {

/// Whether a problem is little more than one cycle through three or more known vertices. This is
/// quick.
bool is_bare_tour(const ir::Problem& problem, const presolve::Facts& facts, const Params& params);

/// The graph of such a problem. Each solution follows a cycle of it.
class Reading {
 public:
  /// Both must outlive it.
  Reading(const ir::Problem& problem, const presolve::Domains& domains);

  Graph graph() const;
  /// The terms of the edges from each vertex of the graph to the next, or none if one is missing.
  std::vector<ir::Term> edges_along(std::span<const Vertex> order) const;
  /// The values that make just those edges chosen, as far as that is plain. They may be no
  /// solution.
  ir::Valuation valuation_with(std::span<const ir::Term> edges) const;

 private:
  bool is_usable(const ir::Edge& edge) const;

  const ir::Subgraph& subgraph_;
  const presolve::Domains& domains_;
  /// By the subgraph's vertex.
  std::vector<Vertex> numbers_;
  Vertex size_ = 0;
};

}  // namespace gsolve::hamilton
