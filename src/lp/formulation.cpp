#include "lp/formulation.hpp"

#include "lp/formulator.hpp"

namespace gsolve::lp {

Formulation formulate(const relax::LinearModel& model, Form form, const Budget& budget) {
  Formulator formulator(model, form, budget);
  for (const relax::Graph& graph : model.graphs) {
    budget.poll();
    if (graph.vertices.empty()) continue;
    if (ir::is_cycle(graph.shape)) {
      formulate_cycle(formulator, graph);
    } else if (ir::is_undirected(graph.shape)) {
      formulate_tree(formulator, graph);
    } else {
      formulate_digraph(formulator, graph);
    }
  }
  return formulator.finish();
}

}  // namespace gsolve::lp
