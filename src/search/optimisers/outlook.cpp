#include <algorithm>

#include "gsolve/error.hpp"
#include "search/optimisers/on_relaxation.hpp"

namespace gsolve::search {
namespace {

/// Whether the problem has enough clauses beside its graphs and sums for the SAT search to have an
/// edge.
bool is_rich_in_logic(const ir::Problem& problem) {
  constexpr size_t kOthersPerClause = 4;
  size_t vertices = 0;
  for (const ir::Subgraph& subgraph : problem.subgraphs) vertices += subgraph.vertices.size();
  const auto is_logic = [&](ir::Term term) {
    const ir::Op op = problem.store[term].op;
    return op == ir::Op::And || op == ir::Op::Xor || op == ir::Op::Table ||
           op == ir::Op::Cumulative;
  };
  const std::vector<ir::Term> posted = relax::posted_terms(problem);
  if (vertices > 0) return kOthersPerClause * std::ranges::count_if(posted, is_logic) > vertices;
  // A clause that is posted is a row like any other. It is nesting that the relaxation sees through
  // badly.
  size_t nested = 0;
  size_t variables = 0;
  for (uint32_t node = 0; node < problem.store.size(); ++node) {
    const ir::Op op = problem.store[ir::Term::of_node(node)].op;
    if (op == ir::Op::Cumulative) return true;
    if (op == ir::Op::BoolVar || op == ir::Op::IntVar) ++variables;
    if (problem.store[ir::Term::of_node(node)].arity > 0 && op != ir::Op::Sum) ++nested;
  }
  return nested > posted.size() + variables;
}

}  // namespace

Outlook outlook_of(const Task& task, Reading& reading,
                   const std::optional<ir::Objective>& objective) {
  using relax::SumKind;
  // In microseconds. A puzzle is over before the head start is.
  constexpr double kEncodingOfNode = 10;
  constexpr double kHeadStartOnCount = 200'000;
  constexpr double kHeadStartOnWeights = 10'000;
  const ir::Problem& problem = task.problem;
  Outlook outlook{relax::heaviest_budget(problem)};
  if (const relax::Definitions* definitions = objective ? reading.definitions() : nullptr) {
    try {
      const ir::Linear sum = definitions->expand({{{1, objective->term}}});
      const SumKind kind = relax::kind_of(problem.store, sum);
      outlook.suits_cores = kind != SumKind::Short && suits_cores(problem.store, sum);
      // On a graph, even one term may stand for long sums, as the longest of several tours does.
      outlook.kind = std::max(
          {outlook.kind, kind, problem.subgraphs.empty() ? SumKind::Short : SumKind::Count});
    } catch (const Error&) {
      return {.promise = 1};
    }
  }
  const bool is_weighted = outlook.kind == SumKind::Weighted;
  outlook.relaxation_leads = is_weighted && !problem.subgraphs.empty();
  const double scale = task.options.encoding.thresholds.team_delay;
  constexpr double kDoubt = 16;
  outlook.promise = task.options.encoding.thresholds.most_promise /
                    (is_weighted && !is_rich_in_logic(problem) ? 1 : kDoubt);
  if (outlook.relaxation_leads) {
    outlook.sat_delay = scale * kEncodingOfNode * problem.store.size();
  } else {
    outlook.relaxation_delay = scale * (is_weighted ? kHeadStartOnWeights : kHeadStartOnCount);
  }
  return outlook;
}

}  // namespace gsolve::search
