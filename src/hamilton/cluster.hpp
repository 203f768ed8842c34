#pragma once

#include <array>
#include <span>

#include "hamilton/graph.hpp"

namespace gsolve::hamilton {

/// How some paths meet the boundary of a cluster. Each of its vertices has no edge, or two, or is
/// the end of a path and names the place of the other end.
class State {
 public:
  static constexpr size_t kWidest = 14;
  static constexpr uint8_t kBare = 14;
  static constexpr uint8_t kCovered = 15;

  uint8_t operator[](size_t place) const { return (bits_ >> 4 * place) & 15; }
  void set(size_t place, uint8_t value) { bits_ |= uint64_t{value} << 4 * place; }
  uint64_t bits() const { return bits_; }

  static uint32_t degree(uint8_t value) { return value == kBare ? 0 : value == kCovered ? 2 : 1; }

 private:
  uint64_t bits_ = 0;
};

/// The least and the most edges that something gives a vertex.
struct Degrees {
  uint32_t least = 0;
  uint32_t most = 0;
};

/// Some edges of a graph, and each way in which paths on them can cover its inner vertices.
struct Cluster {
  /// The vertices that also have other edges, in ascending order.
  std::vector<Vertex> boundary;
  /// By place there.
  std::vector<Degrees> degrees;
  uint32_t inner = 0;
  std::vector<State> states;
  /// The two clusters that it joins, and by state, which of theirs. A single edge has kNone and its
  /// number, and its last state takes it.
  std::array<uint32_t, 2> parts;
  std::vector<std::array<uint32_t, 2>> sources = {};
};

Cluster single_edge(const Graph& graph, uint32_t number);

struct Join {
  /// It lacks its `parts`.
  Cluster cluster;
  /// Two states that make a cycle through all the graph's vertices, if there are such.
  std::optional<std::array<uint32_t, 2>> cycle;
  uint64_t work = 0;
};

/// `outside` is by place in `vertices`, the union of the boundaries: what all other edges give.
/// Those that they give nothing become inner, and at most State::kWidest may be left. The join is
/// empty if it would take more than `most_work`.
std::optional<Join> join(const Cluster& a, const Cluster& b, std::span<const Vertex> vertices,
                         std::span<const Degrees> outside, Vertex graph_size, uint64_t most_work);

}  // namespace gsolve::hamilton
