#include <numeric>

#include "graph/common/embedding.hpp"
#include "graph/cycle/clauses.hpp"
#include "support/disjoint_sets.hpp"

namespace gsolve::encode {

bool add_faces(Formula& formula, const Network& cycle) {
  std::vector<Edge> edges = cycle.edges;
  std::erase_if(edges, [&](const Edge& edge) { return formula.is_false(edge.chosen); });
  std::vector<graph::Ends> ends;
  ends.reserve(edges.size());
  for (const Edge& edge : edges) ends.emplace_back(edge.from, edge.to);
  const std::optional<graph::Embedding> embedding = graph::embed_in_plane(cycle.size(), ends);
  if (!embedding) return false;
  const std::vector<uint32_t>& faces = embedding->faces;

  // In each part of the graph, the longest face is the outside.
  DisjointSets parts(embedding->face_count);
  std::vector<uint32_t> lengths(embedding->face_count);
  for (size_t side = 0; side < faces.size(); ++side) {
    ++lengths[faces[side]];
    parts.unite(faces[side], faces[side ^ 1]);
  }
  std::vector<uint32_t> outsides(lengths.size());
  std::iota(outsides.begin(), outsides.end(), 0);
  for (uint32_t face = 0; face < lengths.size(); ++face) {
    uint32_t& outside = outsides[parts.find(face)];
    if (lengths[face] > lengths[outside]) outside = face;
  }
  std::vector<Lit> is_inside(lengths.size());
  for (uint32_t face = 0; face < lengths.size(); ++face)
    is_inside[face] = outsides[parts.find(face)] == face ? kFalse : formula.fresh();
  for (size_t i = 0; i < edges.size(); ++i) {
    formula.add_xor({~edges[i].chosen, is_inside[faces[2 * i]], is_inside[faces[2 * i + 1]]},
                    {&cycle.is_short, 1});
  }
  return true;
}

}  // namespace gsolve::encode
