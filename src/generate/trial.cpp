#include "generate/trial.hpp"

#include <algorithm>
#include <numeric>

#include "generate/grade.hpp"
#include "generate/overlay.hpp"
#include "query/solutions.hpp"

namespace gsolve::generate {
namespace {

using sat::Answer;

class Trial {
 public:
  Trial(Workshop& workshop, const ir::Problem& problem, int64_t conflicts)
      : problem_(problem), oracle_(workshop.task(problem)), conflicts_(conflicts) {}

  /// Finds the solution that the others are compared with.
  bool solve() {
    if (const auto& objective = problem_.objective) {
      std::optional<int64_t> best;
      query::optimise(oracle_.task(), query::kEverySolution,
                      [&](const ir::Valuation& found) { best = found[objective->term]; });
      if (!best) return false;
      oracle_.limit_cost(objective->oriented(*best));
      oracle_.limit_cost_by_cuts(objective->oriented(*best));
    }
    if (oracle_.solve({}, {.conflicts = conflicts_, .rounds = conflicts_}) != Answer::Satisfiable)
      return false;
    first_ = oracle_.solution();
    return true;
  }
  const ir::Valuation& solution() const { return first_.value(); }

  /// The numbers of the shown terms that are open. Empty if there are more, or the conflicts run
  /// out.
  std::optional<std::vector<size_t>> open_terms(size_t most) {
    std::vector<size_t> agreed(problem_.shown.size());
    std::iota(agreed.begin(), agreed.end(), 0);
    std::vector<size_t> open;
    for (std::vector<sat::Lit> difference; open.size() <= most; difference.clear()) {
      for (const size_t i : agreed) {
        const ir::Term term = problem_.shown[i];
        oracle_.encoder().terms().append_difference(term, solution()[term], difference);
      }
      oracle_.formula().add(difference);
      // The more that each solution differs, the fewer it takes.
      if (most > 0)
        std::ranges::for_each(difference, [&](auto lit) { oracle_.formula().prefer(lit); });
      const Answer answer = oracle_.solve({}, {.conflicts = conflicts_, .rounds = conflicts_});
      if (answer == Answer::Unsatisfiable) return open;
      if (answer == Answer::Unknown) break;
      std::erase_if(agreed, [&](size_t i) {
        const bool differs = oracle_.solution()[problem_.shown[i]] != solution()[problem_.shown[i]];
        if (differs) open.push_back(i);
        return differs;
      });
    }
    return {};
  }

 private:
  const ir::Problem& problem_;
  cegar::Oracle oracle_;
  int64_t conflicts_;
  std::optional<ir::Valuation> first_;
};

}  // namespace

std::optional<Doubt> doubt_of(Workshop& workshop, const Board& board, const Demand& demand) {
  const ir::Problem* problem = workshop.rules.flatten(board);
  if (problem == nullptr ||
      std::ranges::count(problem->constraints, ir::kFalse, &ir::Constraint::term) > 0)
    return {};
  Trial trial(workshop, *problem, demand.conflicts);
  if (!trial.solve()) return {};
  const Overlay overlay(workshop.rules);
  const auto total = static_cast<double>(std::max<size_t>(overlay.value_count(), 1));
  const auto most = static_cast<size_t>(std::clamp(demand.most_share, 0.0, 1.0) * total);
  const auto open = demand.hardest == Difficulty::Hard
                        ? trial.open_terms(most)
                        : left_open(workshop.task(*problem), trial.solution(), demand.hardest);
  if (!open || open->size() > most) return {};
  Doubt doubt{static_cast<double>(open->size()) / total,
              {},
              {},
              overlay.dull_cells(trial.solution(), *open)};
  if (!open->empty()) doubt.example = overlay.name_of(open->front());
  for (const size_t term : *open) {
    if (const std::optional<size_t> cell = overlay.cell_of(term)) doubt.cells.push_back(*cell);
  }
  return doubt;
}

bool is_unique(Workshop& workshop, const Board& board, Difficulty hardest) {
  // What probing solves takes next to no search.
  constexpr int64_t kConflictsShortOfSearch = 2'000;
  const int64_t conflicts = hardest == Difficulty::Hard ? sat::kNoLimit : kConflictsShortOfSearch;
  return doubt_of(workshop, board, {0, conflicts, hardest}).has_value();
}

}  // namespace gsolve::generate
