#include "flatten/circuits.hpp"

#include <numeric>

#include "data/collections.hpp"
#include "flatten/terms.hpp"
#include "graph/cycle/cycle.hpp"
#include "ir/linear.hpp"
#include "ir/logic.hpp"

namespace gsolve::flatten {
namespace {

using ir::Term;

/// About 500 cities. Below that, the arcs' terms cost little.
constexpr uint64_t kMostListedArcs = 250'000;

uint64_t count_arcs(const ir::TermStore& store, std::span<const Term> successors,
                    const IntSet& places) {
  uint64_t count = 0;
  for (const Term term : successors) {
    if (!store.is_constant(term)) count += store.domain(term).intersected(places).size();
  }
  return count;
}

void list_arcs(Runtime& runtime, ir::Subgraph& cycle, const IntSet& places) {
  ir::TermStore& store = runtime.store();
  const uint64_t count = count_arcs(store, cycle.successors, places);
  runtime.budget.admit_nodes("`circuit`", count, kBytesPerNode);
  cycle.edges.reserve(count);
  for (uint32_t from = 0; const Term successor : std::exchange(cycle.successors, {})) {
    runtime.budget.poll();
    for (const int64_t place : store.domain(successor).intersected(places).values()) {
      if (const auto to = static_cast<uint32_t>(places.rank(place)); to != from)
        cycle.edges.push_back({from, to, ir::equals(store, successor, place)});
    }
    ++from;
  }
}

bool is_plain_tour(const ir::Problem& problem) {
  if (!problem.objective || problem.subgraphs.size() != 1) return false;
  size_t variables = 0;
  size_t others = 0;
  for (uint32_t node = 0; node < problem.store.size(); ++node) {
    const Term term = Term::of_node(node);
    if (!problem.store.is_constant(term)) ++(problem.store[term].arity == 0 ? variables : others);
  }
  const size_t size = problem.subgraphs[0].vertices.size();
  return 4 * variables <= 5 * size && others <= 4 * size;
}

}  // namespace

void post_circuit(Runtime& runtime, const Value& successors) {
  const Array& array = as_array(successors);
  const IntSet places = array.dimension(0).indices();
  ir::Subgraph cycle;
  cycle.shape = &graph::kDirectedCycle;
  cycle.vertices.assign(array.size(), ir::kTrue);
  cycle.successors = to_operands(runtime, array.items()).terms;
  if (places != IntSet(1, std::ssize(cycle.vertices)) ||
      count_arcs(runtime.store(), cycle.successors, places) <= kMostListedArcs)
    list_arcs(runtime, cycle, places);
  runtime.post(std::move(cycle));
}

void spell_out_circuits(Runtime& runtime, size_t first_subgraph) {
  for (ir::Subgraph& cycle : std::span(runtime.problem.subgraphs).subspan(first_subgraph)) {
    if (!cycle.successors.empty() && !is_plain_tour(runtime.problem))
      list_arcs(runtime, cycle, {1, std::ssize(cycle.vertices)});
  }
}

}  // namespace gsolve::flatten
