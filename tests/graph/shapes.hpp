#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

/// The graph constraints by their definitions, sharing no code with the product.
namespace gsolve::test {

/// The chosen part of a graph. Both ends of each arc are chosen.
struct Chosen {
  /// One bit a vertex.
  uint32_t vertices = 0;
  std::vector<std::pair<size_t, size_t>> arcs;

  bool has(size_t vertex) const { return (vertices >> vertex & 1) != 0; }
  int size() const { return std::popcount(vertices); }

  template <typename Test>
  bool every_vertex(Test test) const {
    for (size_t v = 0; vertices >> v != 0; ++v) {
      if (has(v) && !test(v)) return false;
    }
    return true;
  }

  /// The vertices at the end of a walk of one or more arcs from `start`.
  uint32_t beyond(size_t start) const {
    for (uint32_t reached = 0;;) {
      const uint32_t before = reached;
      for (const auto& [from, to] : arcs) {
        if (from == start || (reached >> from & 1) != 0) reached |= 1U << to;
      }
      if (reached == before) return reached;
    }
  }

  Chosen in_both_directions() const {
    Chosen both = *this;
    for (const auto& [from, to] : arcs) both.arcs.emplace_back(to, from);
    return both;
  }
};

inline bool is_strongly_connected(const Chosen& g) {
  return g.every_vertex([&](size_t v) { return (g.beyond(v) | 1U << v) == g.vertices; });
}

inline bool is_connected(const Chosen& g) {
  return g.size() <= 1 || g.in_both_directions().beyond(std::countr_zero(g.vertices)) == g.vertices;
}

inline bool is_acyclic(const Chosen& g) {
  return g.every_vertex([&](size_t v) { return (g.beyond(v) >> v & 1) == 0; });
}

// With as many arcs as vertices, a strongly connected graph has no arc to spare.
inline bool is_directed_cycle(const Chosen& g) {
  if (g.size() <= 1) return g.arcs.empty();
  return std::ssize(g.arcs) == g.size() && is_strongly_connected(g);
}

inline bool is_undirected_cycle(const Chosen& g) {
  if (g.size() < 3 || std::ssize(g.arcs) != g.size()) return g.size() == 0;
  const Chosen both = g.in_both_directions();
  const auto has_two_edges = [&](size_t v) {
    return std::ranges::count_if(both.arcs, [&](auto arc) { return arc.first == v; }) == 2;
  };
  return g.every_vertex(has_two_edges) && is_strongly_connected(both);
}

inline bool is_tree(const Chosen& g) {
  return g.size() == 0 || (std::ssize(g.arcs) == g.size() - 1 && is_connected(g));
}

/// Follows the arcs from `start`, which must use them all, meet every vertex and stop at `end`.
inline bool is_path(const Chosen& g, size_t start, size_t end) {
  uint32_t visited = 1U << start;
  size_t here = start;
  for (size_t steps = 0; steps < g.arcs.size(); ++steps) {
    const auto arc = std::ranges::find(g.arcs, here, &std::pair<size_t, size_t>::first);
    if (arc == g.arcs.end() || (visited >> arc->second & 1) != 0) return false;
    here = arc->second;
    visited |= 1U << here;
  }
  return here == end && visited == g.vertices;
}

}  // namespace gsolve::test
