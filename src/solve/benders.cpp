#include "solve/benders.hpp"

#include <algorithm>
#include <utility>

namespace gsolve::solve {

using lp::Image;
using lp::Verdict;
using relax::Column;
using enum Verdict::Kind;

std::optional<Wide> BendersSubproblem::most_cost() const {
  const std::optional<Wide> capacity = owner_.relaxation().capacity();
  return capacity ? capacity : owner_.shared().cutoff();
}

std::optional<Wide> BendersSubproblem::cutoff() const {
  const std::optional<Wide> total = most_cost();
  return total ? std::optional(model_.cost.units_within(*total)) : std::nullopt;
}

bool BendersSubproblem::try_directly(const relax::Point& point) {
  const Task& task = owner_.task();
  effort_ += 5 + 0.03 * (task.problem.store.size() + model_.size());
  std::optional<ir::Valuation> valuation;
  {
    const auto checking = task.timing(&Progress::checking);
    valuation =
        relax::decode(model_, point, task.facts->domains, *owner_.relaxation().definitions());
    if (!ir::satisfies(*valuation, task.problem)) return false;
  }
  return owner_.offer(*valuation);
}

Verdict BendersSubproblem::check(const lp::Formulation& formulation,
                                 std::span<const int64_t> values, int patience) {
  Verdict verdict = decide(formulation.lift(model_, values), formulation.images, patience);
  if (verdict.kind == Accepted) ++acceptances_;
  if (verdict.kind == Refuted) ++refutations_;
  return verdict;
}

Verdict BendersSubproblem::decide(const Points& points, std::span<const Image> images,
                                  int patience) {
  if (std::ranges::any_of(points,
                          [this](const relax::Point& point) { return try_directly(point); }))
    return {Accepted};
  std::vector<uint32_t> held;
  for (uint32_t i = 0; i < images.size(); ++i) {
    if (images[i].is_decisive) held.push_back(i);
  }
  const auto is_wide = [&](uint32_t number) {
    return model_.bounds[images[number].source].is_wide();
  };
  if (points.empty()) {
    std::erase_if(held, is_wide);
    return {Refuted, held};
  }
  Verdict verdict = complete(points, images, held, patience);
  if (std::ranges::none_of(verdict.kind == Undecided ? held : verdict.core, is_wide))
    return verdict;
  // To refute a wide term value by value would never end, so the oracle is left to choose it. Only
  // then does it need the cutoff, which is dear.
  std::erase_if(held, is_wide);
  owner_.relaxation().with_oracle(owner_, &SyncedOracle::follow_cutoff);
  return complete(points, images, held, patience);
}

Verdict BendersSubproblem::complete(const Points& points, std::span<const Image> images,
                                    std::vector<uint32_t> held, int patience) {
  std::vector<Column> columns;
  std::vector<bool> is_twin(model_.size());
  for (const uint32_t number : held) {
    columns.push_back(images[number].source);
    if (images[number].twin != 0) is_twin[columns.emplace_back(images[number].twin)] = true;
  }
  std::vector<bool> is_blamed(model_.size());
  bool is_decided = true;
  for (const relax::Point& point : points) {
    const Verdict verdict = complete(point, columns, patience);
    if (verdict.kind == Accepted || (verdict.kind == Refuted && verdict.core.empty()))
      return {verdict.kind};
    is_decided = is_decided && verdict.kind == Refuted;
    for (const Column column : verdict.core) is_blamed[column] = true;
  }
  if (!is_decided) return {};
  // Another solution could use a part of the merged edges in other directions, but not all.
  for (const relax::Graph& graph : model_.graphs) {
    if (std::ranges::none_of(graph.edges,
                             [&](const relax::Edge& edge) { return is_twin[edge.chosen.column]; }))
      continue;
    for (const relax::Edge& edge : graph.edges) {
      if (edge.chosen.in(points[0]) == 1) is_blamed[edge.chosen.column] = true;
    }
  }
  is_blamed[0] = false;
  std::erase_if(held, [&](uint32_t number) {
    return !is_blamed[images[number].source] && !is_blamed[images[number].twin];
  });
  return {Refuted, std::move(held)};
}

Verdict BendersSubproblem::complete(const relax::Point& point, std::span<const Column> held,
                                    int patience) {
  constexpr int kMostDoublings = 30;
  // What is chosen goes first. It implies most of the rest, and makes the shorter cores. Before
  // that go the latest nogood's terms, so that one core can cover all that it rules out.
  std::vector<Column> columns(held.begin(), held.end());
  std::ranges::stable_partition(columns, [&](Column column) { return point[column] != 0; });
  if (const size_t count = owner_.shared().nogood_count(); count > 0) {
    std::vector<bool> is_in_focus(owner_.task().problem.store.size());
    for (const ir::Term term : *owner_.shared().nogood(count - 1)->terms())
      is_in_focus[term.node()] = true;
    std::ranges::stable_partition(columns, [&](Column column) -> bool {
      return is_in_focus[model_.quantities[column].term.node()];
    });
  }

  Verdict verdict;
  owner_.relaxation().with_oracle(owner_, [&](SyncedOracle& oracle) {
    std::vector<Lit> assumed;
    {
      const SyncedOracle::Encoding encoding(oracle);
      for (const Column column : columns)
        assumed.push_back(oracle.has_value(model_.quantities[column], point[column]));
    }
    // The first call also pays for the encoding.
    const Effort before = oracle.formula().has_solver() ? oracle.effort() : 0;
    const Answer answer = oracle.find(
        owner_, assumed,
        oracle.brief(owner_.params().benders_conflicts << std::min(patience, kMostDoublings)));
    effort_ += oracle.effort() - before + 0.2 * static_cast<double>(assumed.size());
    if (answer == Answer::Satisfiable) verdict.kind = Accepted;
    if (answer != Answer::Unsatisfiable) return;

    verdict.kind = Refuted;
    std::vector<Lit> core = oracle.formula().core();
    std::ranges::sort(core);
    for (size_t i = 0; i < columns.size(); ++i) {
      if (std::ranges::binary_search(core, assumed[i])) verdict.core.push_back(columns[i]);
    }
    std::ranges::sort(verdict.core);
  });
  return verdict;
}

}  // namespace gsolve::solve
