#include "solve/features.hpp"

#include <algorithm>

#include "graph/connected/connected.hpp"
#include "gsolve/error.hpp"
#include "hamilton/positions.hpp"
#include "hamilton/reading.hpp"
#include "ir/unary.hpp"
#include "lp/simplex.hpp"
#include "partition/read/labelling.hpp"
#include "paths/graph.hpp"
#include "steiner/reading.hpp"

namespace gsolve::solve {
namespace {

using ir::Op;
using relax::SumKind;

bool is_rich_in_logic(const Task& task) {
  const ir::TermStore& store = task.problem.store;
  const std::vector<ir::Term>& posted = task.facts->residue;
  size_t vertices = 0;
  for (const ir::Subgraph& subgraph : task.problem.subgraphs) vertices += subgraph.vertices.size();
  if (vertices > 0) {
    // A rule about one variable only gives it a domain.
    const std::vector<uint32_t> subjects = ir::sole_variables(store);
    const auto is_logic = [&](ir::Term term) {
      const Op op = store[term].op;
      return subjects[term.node()] == ir::kSeveralVariables &&
             (op == Op::And || op == Op::Xor || op == Op::Table || op == Op::Cumulative);
    };
    return task.options.params.vertices_per_clause * std::ranges::count_if(posted, is_logic) >
           vertices;
  }
  // A clause that is posted is a row like any other. It is nesting that the relaxation sees through
  // badly.
  size_t nested = 0;
  size_t variables = 0;
  for (uint32_t node = 0; node < task.facts->domains.size(); ++node) {
    const ir::Term term = ir::Term::of_node(node);
    if (store[term].op == Op::Cumulative) return true;
    if (task.facts->domains.is_fixed(term)) continue;
    if (store[term].arity == 0) ++variables;
    if (store[term].arity > 0 && store[term].op != Op::Sum) ++nested;
  }
  return nested > variables;
}

bool suits_cores(const Task& task, const ir::Linear& cost) {
  const ir::TermStore& store = task.problem.store;
  int64_t literals = 0;
  return std::ranges::all_of(cost.addends, [&](const ir::Addend& addend) {
    const int64_t values = store.domain(addend.term).size();
    const Wide span =
        magnitude(addend.weight) * (Wide{store.hi(addend.term)} - store.lo(addend.term));
    return values <= task.options.params.core_most_values &&
           (literals += values - 1) <= task.options.params.core_most_literals && span <= UINT64_MAX;
  });
}

/// Where each vertex has an edge to half of the others, any search finds a tour (Dirac).
bool has_sparse_graph(const ir::Problem& problem) {
  return std::ranges::any_of(problem.subgraphs, [](const ir::Subgraph& subgraph) {
    return 4 * subgraph.edges.size() < subgraph.vertices.size() * subgraph.vertices.size();
  });
}

bool is_bare_tree(const Task& task, Relaxation& relaxation) {
  const std::vector<ir::Subgraph>& subgraphs = task.problem.subgraphs;
  // Reading the relaxation takes time, so most problems are turned away before that.
  if (subgraphs.size() != 1 || task.facts->domains.is_refuted() ||
      (subgraphs[0].shape != &graph::kTree && subgraphs[0].shape != &graph::kConnected) ||
      relaxation.definitions() == nullptr)
    return false;
  const auto is_variable = [&](ir::Term term) { return task.problem.store[term].arity == 0; };
  return std::ranges::all_of(relaxation.definitions()->constraints(), is_variable) &&
         relaxation.model() != nullptr &&
         steiner::is_bare_tree(task.problem, *relaxation.definitions(), *relaxation.model());
}

uint32_t count_positions(const Task& task, Relaxation& relaxation) try {
  if (!task.problem.subgraphs.empty() || task.facts->domains.is_refuted() ||
      relaxation.definitions() == nullptr)
    return 0;
  const auto found =
      hamilton::Positions::find(task.problem, *task.facts, *relaxation.definitions());
  return found ? found->size() : 0;
} catch (const Error&) {
  return 0;
}

/// Empty if the cost cannot be read.
std::optional<ir::Linear> cost_of(const Task& task, Relaxation& relaxation) try {
  if (relaxation.definitions() == nullptr) return {};
  return relaxation.definitions()->expand({{{1, task.problem.objective.value().term}}});
} catch (const Error&) {
  return {};
}

}  // namespace

Features features_of(const Task& task, const Aim& aim, Relaxation& relaxation,
                     const Routes& routes) {
  const ir::Problem& problem = task.problem;
  const ir::TermStore& store = problem.store;
  if (const routing::Reading* reading = routes.reading()) {
    return {.minimises = aim.minimises,
            .nodes = store.size(),
            .has_graph = !problem.subgraphs.empty(),
            .has_simplex = lp::has_simplex(),
            .has_integers = true,
            .clauses = {},
            .stops = reading->instance.size - 1,
            .is_tour = reading->instance.is_tour()};
  }
  Features features{.minimises = aim.minimises,
                    .nodes = store.size(),
                    .has_graph = !problem.subgraphs.empty(),
                    .has_simplex = lp::has_simplex(),
                    .sums = relax::heaviest_knapsack(problem, task.facts->residue),
                    .asks_for_native = !problem.searches.empty() || !problem.hints.empty(),
                    .clauses = {}};
  features.is_bare_tour = (!problem.objective || (aim.minimises && has_sparse_graph(problem))) &&
                          hamilton::is_bare_tour(problem, *task.facts, task.options.params);
  features.is_bare_paths = paths::bare_paths(problem) != nullptr;
  if (problem.subgraphs.size() == 1)
    features.unlisted_arcs =
        std::pow(static_cast<double>(problem.subgraphs[0].successors.size()), 2);
  features.has_districts = !partition::districts_of(problem).empty();
  for (const ir::Subgraph& subgraph : problem.subgraphs)
    features.has_local_search |= subgraph.shape->local_search != nullptr;
  if (const auto cost = aim.minimises || aim.most_cost ? cost_of(task, relaxation) : std::nullopt) {
    const SumKind kind = relax::kind_of(store, *cost);
    features.suits_cores = kind != SumKind::Short && suits_cores(task, *cost);
    // On a graph, even one term may stand for long sums, as the longest of several tours does.
    features.sums =
        std::max({features.sums, kind, features.has_graph ? SumKind::Count : SumKind::Short});
  }
  features.is_bare_tree = aim.minimises && is_bare_tree(task, relaxation);
  if (aim.minimises && features.has_simplex) features.positions = count_positions(task, relaxation);
  features.is_rich_in_logic = features.sums == SumKind::Weighted && is_rich_in_logic(task);
  for (uint32_t node = 0; node < store.size(); ++node) {
    const Op op = store[ir::Term::of_node(node)].op;
    features.has_integers |= op > Op::Constant;
    features.asks_for_native |= op == Op::Cumulative;
  }
  if (!task.facts->domains.is_refuted() &&
      (features.has_graph ? encode::has_wide_terms(*task.facts) : features.has_integers))
    features.clauses = encode::forecast(*task.facts, task.options.params);
  return features;
}

}  // namespace gsolve::solve
