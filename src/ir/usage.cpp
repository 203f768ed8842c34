#include "ir/usage.hpp"

namespace gsolve::ir {

Usage::Usage(const Problem& problem)
    : count(problem.store.size()), parent(count.size()), is_tested(count.size()) {
  for (const Constraint& constraint : problem.constraints) ++count[constraint.term.node()];
  for (const Term term : problem.shown) ++count[term.node()];
  for (const Term term : problem.guesses) ++count[term.node()];
  if (problem.objective) ++count[problem.objective->term.node()];
  for (const Subgraph& subgraph : problem.subgraphs) {
    for (const Term vertex : subgraph.vertices) ++count[vertex.node()];
    for (const Edge& edge : subgraph.edges) ++count[edge.chosen.node()];
    for (const Term size : subgraph.sizes) ++count[size.node()];
    for (const Term successor : subgraph.successors)
      ++count[successor.node()], is_tested[successor.node()] = true;
  }
  for (uint32_t node = problem.store.size(); node-- > 0;) {
    if (count[node] == 0) continue;
    for (const Term argument : problem.store.arguments(Term::of_node(node))) {
      ++count[argument.node()];
      parent[argument.node()] = node;
    }
    const Op op = problem.store[Term::of_node(node)].op;
    if (op != Op::Equals && op != Op::Element && op != Op::Table) continue;
    for (const Term argument : problem.store.arguments(Term::of_node(node))) {
      is_tested[argument.node()] = true;
      if (op != Op::Table) break;
    }
  }
}

}  // namespace gsolve::ir
