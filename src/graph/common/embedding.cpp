#define BOOST_ALLOW_DEPRECATED_HEADERS
// Boost 1.74 would use std::unary_function, which libc++ has dropped.
#define BOOST_NO_CXX98_FUNCTION_BASE
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boyer_myrvold_planar_test.hpp>

#include "graph/common/embedding.hpp"
#include "support/disjoint_sets.hpp"

namespace gsolve::graph {
namespace {

using Graph =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                          boost::property<boost::edge_index_t, uint32_t>>;

/// Each edge that closes a cycle makes one more face, and each part starts with one (Euler).
uint32_t faces_in_plane(uint32_t vertices, std::span<const Ends> edges) {
  DisjointSets parts(vertices);
  uint32_t count = 0;
  for (const Ends& edge : edges) count += parts.unite(edge.first, edge.second) ? 0 : 1;
  std::vector<bool> has_edge(vertices);
  for (const Ends& edge : edges) has_edge[parts.find(edge.first)] = true;
  return count + std::count(has_edge.begin(), has_edge.end(), true);
}

}  // namespace

std::optional<Embedding> embed_in_plane(uint32_t vertices, std::span<const Ends> edges) {
  if (edges.size() > 3 * size_t{vertices}) return {};
  Graph graph(vertices);
  for (uint32_t i = 0; i < edges.size(); ++i)
    boost::add_edge(edges[i].first, edges[i].second, i, graph);
  std::vector<std::vector<Graph::edge_descriptor>> rotations(vertices);
  if (!boost::boyer_myrvold_planarity_test(
          boost::boyer_myrvold_params::graph = graph,
          boost::boyer_myrvold_params::embedding = rotations.data()))
    return {};

  // A side is an edge as walked one way. A face goes on along the next edge round the far end.
  std::vector<uint32_t> next_side(2 * edges.size());
  for (uint32_t vertex = 0; vertex < vertices; ++vertex) {
    const auto leaving = [&](size_t i) {
      const uint32_t edge =
          boost::get(boost::edge_index, graph, rotations[vertex][i % rotations[vertex].size()]);
      return 2 * edge + (edges[edge].first == vertex ? 0 : 1);
    };
    for (size_t i = 0; i < rotations[vertex].size(); ++i)
      next_side[leaving(i) ^ 1] = leaving(i + 1);
  }
  Embedding embedding{std::vector<uint32_t>(next_side.size(), UINT32_MAX)};
  for (uint32_t first = 0; first < next_side.size(); ++first) {
    if (embedding.faces[first] != UINT32_MAX) continue;
    for (uint32_t side = first; embedding.faces[side] == UINT32_MAX; side = next_side[side])
      embedding.faces[side] = embedding.face_count;
    ++embedding.face_count;
  }
  // A wrong drawing would lose solutions, so it is checked.
  if (embedding.face_count != faces_in_plane(vertices, edges)) return {};
  return embedding;
}

}  // namespace gsolve::graph
