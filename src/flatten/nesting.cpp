#include "flatten/nesting.hpp"

#include <algorithm>
#include <map>

#include "graph/common/faults.hpp"
#include "ir/logic.hpp"
#include "ir/valuation.hpp"
#include "support/error.hpp"

namespace gsolve::flatten {

using ir::Term;

Term nest(Runtime& runtime, ir::Subgraph subgraph) {
  const auto is_known = [](Term term) { return term.node() == 0; };
  if (std::ranges::all_of(subgraph.vertices, is_known) &&
      std::ranges::all_of(subgraph.edges, is_known, &ir::Edge::chosen))
    return ir::kFalse.negated_if(ir::satisfies({ir::TermStore(), {0}}, subgraph));
  const Term holds = runtime.new_variable({0, 1}, 0).partial().term;
  subgraph.origin = runtime.origin();
  runtime.nested.emplace_back(holds, std::move(subgraph));
  return holds;
}

void define_nested(Runtime& runtime, size_t first_constraint) {
  if (runtime.nested.empty()) return;
  ir::Problem& problem = runtime.problem;
  ir::TermStore& store = problem.store;
  std::map<ir::Origin, std::vector<Term>> posted;
  for (const auto& [holds, subgraph] : runtime.nested) posted[subgraph.origin];
  for (const auto [term, origin, part] : std::span(problem.constraints).subspan(first_constraint)) {
    if (posted.contains(origin)) posted[origin].push_back(term);
  }
  for (auto& [origin, terms] : posted) std::ranges::sort(terms = ir::conjuncts(store, terms));
  for (auto& [holds, subgraph] : std::exchange(runtime.nested, {})) {
    if (!std::ranges::binary_search(posted[subgraph.origin], holds)) {
      problem.constraints.push_back(
          {ir::either(store, holds, graph::fault_of(store, subgraph)), subgraph.origin});
      // The empty subgraph has every shape.
      for (Term& vertex : subgraph.vertices) vertex = ir::both(store, vertex, holds);
      for (ir::Edge& edge : subgraph.edges)
        edge.chosen = subgraph.induced ? edge.chosen : ir::both(store, edge.chosen, holds);
    }
    problem.subgraphs.push_back(std::move(subgraph));
  }
}

}  // namespace gsolve::flatten
