#include "encode/usage.hpp"

namespace gsolve::encode {

Usage::Usage(const ir::Problem& problem) : count(problem.store.size()), parent(count.size()) {
  for (const ir::Constraint& constraint : problem.constraints) ++count[constraint.term.node()];
  for (const ir::Term term : problem.shown) ++count[term.node()];
  if (problem.objective) ++count[problem.objective->term.node()];
  for (const ir::Subgraph& subgraph : problem.subgraphs) {
    for (const ir::Term vertex : subgraph.vertices) ++count[vertex.node()];
    for (const ir::Edge& edge : subgraph.edges) ++count[edge.chosen.node()];
  }
  for (uint32_t node = problem.store.size(); node-- > 0;) {
    if (count[node] == 0) continue;
    for (const ir::Term argument : problem.store.arguments(ir::Term::of_node(node))) {
      ++count[argument.node()];
      parent[argument.node()] = node;
    }
  }
}

}  // namespace gsolve::encode
