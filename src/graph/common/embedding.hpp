#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace gsolve::graph {

/// A drawing of a graph with no crossing. Each connected part has faces of its own.
struct Embedding {
  /// The face on each side of each edge: those of edge i are at 2i and 2i + 1.
  std::vector<uint32_t> faces;
  uint32_t face_count = 0;
};

using Ends = std::pair<uint32_t, uint32_t>;

/// Empty if the graph is not planar.
std::optional<Embedding> embed_in_plane(uint32_t vertices, std::span<const Ends> edges);

}  // namespace gsolve::graph
