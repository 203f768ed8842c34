#include "relax/reader.hpp"

#include <algorithm>

#include "gsolve/error.hpp"
#include "relax/term_reader.hpp"

namespace gsolve::relax {
namespace {

/// The vertices that cannot be chosen without a successor: their arcs are the values of a variable
/// whose only other value means that the vertex is out.
std::vector<bool> with_successors(const ir::Subgraph& subgraph, const Graph& graph,
                                  TermReader& terms) {
  std::vector<std::pair<Column, Column>> blocks(graph.size());
  for (const ir::Edge& edge : subgraph.edges) {
    if (blocks[edge.from].first == 0) blocks[edge.from] = terms.siblings(edge.chosen);
  }
  std::vector<std::vector<bool>> is_covered(graph.size());
  const auto cover = [&](uint32_t vertex, Bit bit) {
    const auto [first, end] = blocks[vertex];
    is_covered[vertex].resize(end - first);
    if (!bit.is_negated && bit.column >= first && bit.column < end)
      is_covered[vertex][bit.column - first] = true;
  };
  for (const Edge& edge : graph.edges) cover(edge.from, edge.chosen);
  std::vector<bool> found(graph.size());
  for (uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    cover(vertex, ~graph.vertices[vertex]);
    const std::vector<bool>& covered = is_covered[vertex];
    found[vertex] = !covered.empty() && std::count(covered.begin(), covered.end(), false) == 0;
  }
  return found;
}

Graph read_graph(const ir::Subgraph& subgraph, TermReader& terms) {
  Graph graph{subgraph.shape, {}, {}, subgraph.induced, {}};
  for (const ir::Term vertex : subgraph.vertices) graph.vertices.push_back(terms.bit(vertex));
  graph.edges.reserve(subgraph.edges.size() + subgraph.successors.size() * graph.size());
  for (const auto& [from, to, chosen] : subgraph.edges) {
    if (from != to) {
      graph.edges.push_back({from, to, graph.induced ? kOne : terms.bit(chosen)});
    } else if (!graph.induced) {
      terms.row().add(terms.bit(chosen), 1);
      terms.row().add(graph.shape->allows_loops ? graph.vertices[from] : kZero, -1);
      terms.post_row({}, 0);
    }
  }
  for (uint32_t from = 0; from < subgraph.successors.size(); ++from) {
    const std::vector<Bit> tests = terms.tests(subgraph.successors[from], graph.size());
    for (uint32_t to = 0; to < graph.size(); ++to) {
      if (to != from && tests[to] != kZero) graph.edges.push_back({from, to, tests[to]});
    }
  }
  if (graph.shape->is_directed && subgraph.successors.empty()) {
    const std::vector<bool> has_successor = with_successors(subgraph, graph, terms);
    for (uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
      if (!has_successor[vertex]) graph.sinks.push_back(vertex);
    }
  }
  return graph;
}

/// Keeps a defined variable's body within the variable's bounds.
void post_bounds(const ir::TermStore& store, ir::Term variable, const Definitions& definitions,
                 TermReader& terms) {
  const Activity reach = definitions.reach(variable);
  RowBuilder::Side lo;
  RowBuilder::Side hi;
  if (reach.lo < store.lo(variable)) lo = store.lo(variable);
  if (reach.hi > store.hi(variable)) hi = store.hi(variable);
  if (!lo && !hi) return;
  terms.add(variable);
  terms.post_row(lo, hi);
}

}  // namespace

LinearModel read(const ir::Problem& problem, const std::optional<ir::Objective>& objective,
                 const Definitions& definitions, const presolve::Domains& domains,
                 const Context& context) {
  LinearModel model;
  Hints hints;
  TermReader terms(domains, definitions, model, hints);
  for (const ir::Subgraph& subgraph : problem.subgraphs) {
    context.poll();
    if (subgraph.shape->formulate != nullptr) model.graphs.push_back(read_graph(subgraph, terms));
  }
  if (objective) terms.add(objective->term, objective->maximise ? -1 : 1);
  const std::vector<Entry> costs = terms.row().take_entries(model.cost.offset);

  const auto attempt = [&](const auto& reading) {
    context.poll();
    try {
      return terms.size() < context.params->relaxation_entries && reading();
    } catch (const Error&) {
      // A row whose numbers overflow is one more that cannot be read.
      terms.row().clear();
      return true;
    }
  };
  for (const ir::Term variable : definitions.variables())
    attempt([&] { return post_bounds(problem.store, variable, definitions, terms), true; });
  for (const ir::Term constraint : definitions.constraints())
    attempt([&] { return terms.post(constraint), true; });
  while (attempt([&] { return terms.define_next(); })) {
  }

  reduce(model, hints, costs, context);
  mark_sheddable(model, problem, objective, definitions);
  return model;
}

}  // namespace gsolve::relax
