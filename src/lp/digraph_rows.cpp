#include "lp/cuts/digraphs.hpp"
#include "lp/formulator.hpp"

namespace gsolve::lp {

void formulate_digraph(Formulator& formulator, const relax::Graph& graph) {
  relax::Graph carried = graph;
  for (Bit& vertex : carried.vertices) vertex = formulator.carry(vertex, Role::Vertex);
  for (relax::Edge& arc : carried.edges) {
    arc.chosen = formulator.carry(arc.chosen);
    for (const uint32_t end : {arc.from, arc.to}) {
      formulator.row().add(arc.chosen, 1);
      formulator.row().add(carried.vertices[end], -1);
      formulator.post({}, 0, true);
    }
  }
  formulator.add_separator(graph.shape == ir::Shape::Acyclic
                               ? make_acyclic_separator(std::move(carried))
                               : make_strong_separator(std::move(carried)));
}

}  // namespace gsolve::lp
