#include "graph/common/faults.hpp"

#include "ir/linear.hpp"
#include "ir/logic.hpp"

namespace gsolve::graph {

using ir::Term;

namespace {

Term chosen_term(ir::TermStore& store, const ir::Subgraph& subgraph, const ir::Edge& edge) {
  return subgraph.induced
             ? ir::both(store, subgraph.vertices[edge.from], subgraph.vertices[edge.to])
             : edge.chosen;
}

/// For each vertex, whether it is in a part of the chosen ones that is free to choose.
std::vector<Term> any_part(ir::TermStore& store, const ir::Subgraph& subgraph) {
  std::vector<Term> part;
  part.reserve(subgraph.vertices.size());
  for (const Term vertex : subgraph.vertices)
    part.push_back(vertex == ir::kFalse ? vertex : ir::both(store, vertex, store.bool_variable()));
  return part;
}

}  // namespace

Term fault_of(ir::TermStore& store, const ir::Subgraph& subgraph) {
  std::vector<Term> faults{subgraph.shape->fault(store, subgraph)};
  for (const ir::Edge& edge : subgraph.edges) {
    const Term may_be_chosen =
        edge.from == edge.to && !subgraph.shape->allows_loops
            ? ir::kFalse
            : ir::both(store, subgraph.vertices[edge.from], subgraph.vertices[edge.to]);
    faults.push_back(ir::both(store, chosen_term(store, subgraph, edge), ~may_be_chosen));
  }
  return ir::any_of(store, std::move(faults));
}

Term closed_part(ir::TermStore& store, const ir::Subgraph& subgraph) {
  const std::vector<Term> part = any_part(store, subgraph);
  std::vector<Term> rest;
  rest.reserve(part.size());
  for (size_t vertex = 0; vertex < part.size(); ++vertex)
    rest.push_back(ir::both(store, subgraph.vertices[vertex], ~part[vertex]));
  std::vector<Term> needs{ir::any_of(store, part), ir::any_of(store, rest)};
  for (const ir::Edge& edge : subgraph.edges) {
    const Term chosen = chosen_term(store, subgraph, edge);
    needs.push_back(~ir::all_of(store, {chosen, part[edge.from], ~part[edge.to]}));
    if (!subgraph.shape->is_directed)
      needs.push_back(~ir::all_of(store, {chosen, part[edge.to], ~part[edge.from]}));
  }
  return ir::all_of(store, std::move(needs));
}

Term cyclic_part(ir::TermStore& store, const ir::Subgraph& subgraph) {
  const std::vector<Term> part = any_part(store, subgraph);
  const bool is_directed = subgraph.shape->is_directed;
  std::vector<ir::Linear> ways(part.size());
  for (const ir::Edge& edge : subgraph.edges) {
    const Term chosen = chosen_term(store, subgraph, edge);
    ways[edge.from].addends.push_back({1, ir::both(store, chosen, part[edge.to])});
    if (!is_directed)
      ways[edge.to].addends.push_back({1, ir::both(store, chosen, part[edge.from])});
  }
  std::vector<Term> needs{ir::any_of(store, part)};
  for (size_t vertex = 0; vertex < part.size(); ++vertex)
    needs.push_back(
        ir::implies(store, part[vertex],
                    ir::at_least(store, ir::sum(store, ways[vertex]), is_directed ? 1 : 2)));
  return ir::all_of(store, std::move(needs));
}

Term no_single_cycle(ir::TermStore& store, const ir::Subgraph& subgraph) {
  const bool is_directed = subgraph.shape->is_directed;
  // By vertex: its edges or, with a direction, its arcs out and then its arcs in.
  std::vector<ir::Linear> degrees((is_directed ? 2 : 1) * subgraph.vertices.size());
  for (const ir::Edge& edge : subgraph.edges) {
    for (const size_t end :
         {size_t{edge.from}, degrees.size() - subgraph.vertices.size() + edge.to})
      degrees[end].addends.push_back({1, chosen_term(store, subgraph, edge)});
  }
  std::vector<Term> wrong;
  wrong.reserve(degrees.size());
  for (size_t i = 0; i < degrees.size(); ++i)
    wrong.push_back(ir::both(store, subgraph.vertices[i % subgraph.vertices.size()],
                             ~ir::equals(store, ir::sum(store, degrees[i]), is_directed ? 1 : 2)));
  ir::Linear count;
  for (const Term vertex : subgraph.vertices) count.addends.push_back({1, vertex});
  const Term size = ir::sum(store, std::move(count));
  const Term has_wrong_degree = ir::any_of(store, std::move(wrong));
  return ir::either(store, closed_part(store, subgraph),
                    is_directed ? ir::both(store, has_wrong_degree, ir::at_least(store, size, 2))
                                : ir::either(store, has_wrong_degree, ir::equals(store, size, 2)));
}

Term no_tree(ir::TermStore& store, const ir::Subgraph& subgraph) {
  const Term is_parted = closed_part(store, subgraph);
  return ir::either(store, is_parted, cyclic_part(store, subgraph));
}

}  // namespace gsolve::graph
