#include "hamilton/reading.hpp"

#include <algorithm>

#include "graph/cycle/cycle.hpp"
#include "ir/unary.hpp"

namespace gsolve::hamilton {

using ir::Op;
using ir::Term;

bool is_bare_tour(const ir::Problem& problem, const presolve::Facts& facts, const Params& params) {
  if (problem.subgraphs.size() != 1 || facts.domains.is_refuted()) return false;
  const ir::Subgraph& subgraph = problem.subgraphs[0];
  if (subgraph.shape != &graph::kCycle && subgraph.shape != &graph::kDirectedCycle) return false;
  if (!subgraph.successors.empty()) return false;
  size_t size = 0;
  for (const Term vertex : subgraph.vertices) {
    if (!facts.domains.is_fixed(vertex)) return false;
    size += facts.domains.lo(vertex);
  }
  // A rule on one successor only takes away arcs.
  const auto is_rule = [&](Term constraint) {
    Term subject = ir::kFalse;
    return !ir::values_against(problem.store, constraint, subject) ||
           problem.store[subject].op != Op::IntVar;
  };
  size_t rules = 0;
  return size >= 3 && std::ranges::none_of(facts.residue, [&](Term constraint) {
           return is_rule(constraint) && ++rules * params.vertices_per_clause > size;
         });
}

Reading::Reading(const ir::Problem& problem, const presolve::Domains& domains)
    : subgraph_(problem.subgraphs[0]), domains_(domains) {
  for (const Term vertex : subgraph_.vertices)
    numbers_.push_back(domains.is_true(vertex) ? size_++ : kNone);
}

bool Reading::is_usable(const ir::Edge& edge) const {
  return edge.from != edge.to && numbers_[edge.from] != kNone && numbers_[edge.to] != kNone &&
         !domains_.is_false(edge.chosen);
}

Graph Reading::graph() const {
  Graph graph{size_, {}, subgraph_.shape->is_directed};
  graph.edges.reserve(subgraph_.edges.size());
  for (const ir::Edge& edge : subgraph_.edges) {
    if (!is_usable(edge)) continue;
    Edge& own = graph.edges.emplace_back(
        Edge{numbers_[edge.from], numbers_[edge.to], domains_.is_true(edge.chosen)});
    if (!graph.is_directed && own.from > own.to) std::swap(own.from, own.to);
  }
  merge_twins(graph.edges);
  return graph;
}

std::vector<Term> Reading::edges_along(std::span<const Vertex> order) const {
  std::vector<Vertex> next(size_);
  for (size_t i = 0; i < size_; ++i) next[order[i]] = order[(i + 1) % size_];
  std::vector<Term> terms(size_, ir::kFalse);
  for (const ir::Edge& edge : subgraph_.edges) {
    if (!is_usable(edge)) continue;
    auto [from, to] = std::pair(numbers_[edge.from], numbers_[edge.to]);
    if (!subgraph_.shape->is_directed && next[from] != to) std::swap(from, to);
    if (next[from] == to && !domains_.is_true(terms[from])) terms[from] = edge.chosen;
  }
  if (std::ranges::count(terms, ir::kFalse) > 0) terms.clear();
  return terms;
}

ir::Valuation Reading::valuation_with(std::span<const Term> edges) const {
  const ir::TermStore& store = domains_.store();
  std::vector<int64_t> values(store.size());
  for (uint32_t node = 0; node < store.size(); ++node)
    values[node] = domains_.lo(Term::of_node(node));
  for (const ir::Edge& edge : subgraph_.edges) {
    if (edge.chosen.is_negated() && !domains_.is_fixed(edge.chosen)) values[edge.chosen.node()] = 1;
  }
  for (const Term term : edges) {
    const ir::Node& node = store[term];
    if (node.op == Op::BoolVar) values[term.node()] = term.is_negated() ? 0 : 1;
    if (node.op != Op::Equals && node.op != Op::AtMost) continue;
    const Term subject = store.arguments(term)[0];
    const bool takes_least =
        !term.is_negated() || (node.op == Op::Equals && node.value == domains_.hi(subject));
    values[subject.node()] = node.op == Op::Equals && !term.is_negated() ? node.value
                             : takes_least                               ? domains_.lo(subject)
                                                                         : domains_.hi(subject);
  }
  return {store, std::move(values)};
}

}  // namespace gsolve::hamilton
