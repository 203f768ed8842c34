#pragma once

#include <optional>

#include "ir/valuation.hpp"
#include "support/buckets.hpp"

/// Disjoint paths with no other rule. Most sets of paths can be shortened or shifted, and so the
/// search needs to see only the few that cannot.
namespace gsolve::paths {

constexpr uint32_t kNone = UINT32_MAX;

/// The problem's disjoint paths, if it has nothing else, and each vertex and edge is a variable of
/// its own or is out. Otherwise null.
const ir::Paths* bare_paths(const ir::Problem& problem);

/// By edge: whether a path takes it.
using Linkage = std::vector<uint8_t>;

class Graph {
 public:
  /// They must be bare, and outlive it.
  explicit Graph(const ir::Paths& given);

  uint32_t size() const { return static_cast<uint32_t>(paths.graph.vertices.size()); }
  /// The numbers of the edges that a path may take at a vertex.
  std::span<const uint32_t> incident(uint32_t vertex) const { return incident_[vertex]; }
  uint32_t across(uint32_t edge, uint32_t vertex) const {
    return paths.graph.edges[edge].from ^ paths.graph.edges[edge].to ^ vertex;
  }
  /// The number of the pair that ends at a vertex, or kNone.
  uint32_t pair_at(uint32_t vertex) const { return pairs_[vertex]; }

  /// By vertex: the pair whose path has it, or kNone. Edges that make a cycle count as no path.
  std::vector<uint32_t> owners(const Linkage& linkage) const;
  /// Other paths, in which one takes a way through unused vertices in place of a stretch of its
  /// own. If there are none, then no shortening or shift leads to these paths.
  std::optional<Linkage> rerouted(const Linkage& linkage) const;
  ir::Valuation valuation_of(const Linkage& linkage, const ir::TermStore& store) const;

  const ir::Paths& paths;

 private:
  /// A pair's edges, from its first end on.
  std::vector<uint32_t> path_of(const Linkage& linkage, uint32_t pair) const;

  Buckets incident_;
  std::vector<uint32_t> pairs_;
};

}  // namespace gsolve::paths
