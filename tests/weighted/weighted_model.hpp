#pragma once

#include <functional>
#include <optional>

#include "harness/random.hpp"
#include "harness/run.hpp"

/// Random weighted problems on small graphs, with their answers by brute force.
namespace gsolve::test {

/// The graph constraints, by the names that a model calls.
std::span<const std::string_view> graph_kinds();

/// One graph constraint. A solution is a row of bits: the vertices, then the edges.
struct SmallGraph {
  static SmallGraph random(Random& random, std::string_view kind);
  /// A sparse one on a dozen vertices or more, where fractional points have room for combs.
  static SmallGraph roomy_cycle(Random& random, std::string_view kind);

  bool has_successors() const { return kind == "circuit" || kind == "subcircuit"; }
  size_t bits() const { return size + edges.size(); }
  /// Declares the list `bit`, whose indices count from 1, and posts the constraint.
  std::string text() const;
  Rows solutions() const;

  std::string_view kind;
  size_t size = 0;
  std::vector<std::pair<size_t, size_t>> edges = {};
  /// One bit a vertex.
  uint32_t forced = 0;
};

/// An integer or Boolean expression over a graph's bits.
struct Formula {
  std::string text;
  std::function<int64_t(const Row&)> value;
};

struct WeightedModel {
  /// Adds an objective and up to `most_sides` other constraints.
  static WeightedModel random(Random& random, const SmallGraph& graph, size_t most_sides);

  /// With no objective.
  std::string constraints() const { return declarations + "show bit;\n"; }
  std::string text() const;
  std::optional<int64_t> optimum() const;
  Rows optimal_solutions() const;

  std::string declarations;
  Formula objective;
  bool maximises = false;
  Rows solutions;
};

}  // namespace gsolve::test
