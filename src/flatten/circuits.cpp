#include "flatten/circuits.hpp"

#include <algorithm>
#include <map>

#include "data/collections.hpp"
#include "flatten/terms.hpp"
#include "graph/cycle/cycle.hpp"
#include "ir/linear.hpp"
#include "ir/logic.hpp"
#include "ir/unary.hpp"

namespace gsolve::flatten {
namespace {

using ir::Term;

/// About 500 cities. Below that, the arcs' terms cost little.
constexpr uint64_t kMostListedArcs = 250'000;

std::vector<IntSet> choices_of(const ir::TermStore& store, const ir::Subgraph& cycle,
                               const IntSet& places) {
  std::vector<IntSet> choices;
  choices.reserve(cycle.successors.size());
  for (const Term term : cycle.successors)
    choices.push_back(store.domain(term).intersected(places));
  return choices;
}

uint64_t count_arcs(const std::vector<IntSet>& choices) {
  uint64_t count = 0;
  for (const IntSet& own : choices) count += own.size() > 1 ? own.size() : 0;
  return count;
}

/// Takes from the choices what a constraint such as `next[i] :: roads[i]` rules out.
void narrow(Runtime& runtime, const ir::Subgraph& cycle, std::vector<IntSet>& choices) {
  std::map<Term, std::vector<Interval>> excluded;
  for (const Term successor : cycle.successors) excluded[successor];
  for (const ir::Constraint& constraint : runtime.problem.constraints) {
    runtime.budget.poll();
    Term subject = ir::kFalse;
    const std::optional<IntSet> values =
        ir::values_against(runtime.store(), constraint.term, subject);
    if (const auto own = excluded.find(subject); values && own != excluded.end())
      std::ranges::copy(values->intervals(), back_inserter(own->second));
  }
  for (size_t vertex = 0; vertex < choices.size(); ++vertex)
    choices[vertex] = choices[vertex].without(IntSet::covering(excluded[cycle.successors[vertex]]));
  runtime.has_narrowed_circuits = true;
}

/// `choices` has the places that may follow each vertex.
void list_arcs(Runtime& runtime, ir::Subgraph& cycle, const IntSet& places,
               const std::vector<IntSet>& choices) {
  ir::TermStore& store = runtime.store();
  const uint64_t count = count_arcs(choices);
  runtime.budget.admit_nodes("`circuit`", count, kBytesPerNode);
  cycle.edges.reserve(count);
  for (uint32_t from = 0; const Term successor : std::exchange(cycle.successors, {})) {
    runtime.budget.poll();
    for (const int64_t place : choices[from].values()) {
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
  const std::vector<IntSet> choices = choices_of(runtime.store(), cycle, places);
  if (places != IntSet(1, std::ssize(cycle.vertices)) || count_arcs(choices) <= kMostListedArcs)
    list_arcs(runtime, cycle, places, choices);
  runtime.post(std::move(cycle));
}

void spell_out_circuit(Runtime& runtime, ir::Subgraph& cycle) {
  if (cycle.successors.empty() || is_plain_tour(runtime.problem)) return;
  const IntSet places(1, std::ssize(cycle.vertices));
  std::vector<IntSet> choices = choices_of(runtime.store(), cycle, places);
  if (runtime.narrows_circuits) narrow(runtime, cycle, choices);
  list_arcs(runtime, cycle, places, choices);
}

}  // namespace gsolve::flatten
