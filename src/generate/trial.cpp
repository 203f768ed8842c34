#include "generate/trial.hpp"

#include <algorithm>
#include <numeric>

#include "generate/grade.hpp"
#include "generate/overlay.hpp"
#include "ir/logic.hpp"
#include "query/solutions.hpp"

namespace gsolve::generate {
namespace {

using sat::Answer;

class Trial {
 public:
  /// The first solution must have `is_wished`.
  Trial(Workshop& workshop, const ir::Problem& problem, ir::Term is_wished, int64_t conflicts)
      : problem_(problem),
        is_wished_(is_wished),
        oracle_(workshop.task(problem)),
        conflicts_(conflicts) {}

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
    std::vector<sat::Lit> wished;
    if (is_wished_ != ir::kTrue) wished.push_back(oracle_.encoder().terms().implying(is_wished_));
    if (oracle_.solve(wished, {.conflicts = conflicts_, .rounds = conflicts_}) !=
        Answer::Satisfiable)
      return false;
    first_ = oracle_.solution();
    return true;
  }
  const ir::Valuation& solution() const { return first_.value(); }

  /// The numbers of the shown terms that are open, which is all if the conflicts run out. Empty if
  /// there are more.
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
      if (answer == Answer::Unknown)
        return open.insert(open.end(), agreed.begin(), agreed.end()), open;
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
  ir::Term is_wished_;
  cegar::Oracle oracle_;
  int64_t conflicts_;
  std::optional<ir::Valuation> first_;
};

/// A term that can be true just where all the wishes that may be granted are, and that is no rule.
ir::Term wished_in(ir::Problem& problem) {
  std::vector<ir::Term> terms;
  terms.reserve(problem.wishes.size());
  for (const ir::Wish& wish : problem.wishes)
    terms.push_back(wish.term == ir::kFalse ? ir::kTrue : wish.term);
  const ir::Term all = ir::all_of(problem.store, std::move(terms));
  if (problem.store.is_constant(all)) return all;
  const ir::Term guard = problem.store.bool_variable();
  problem.constraints.push_back({ir::implies(problem.store, guard, all)});
  return guard;
}

}  // namespace

Cells unwished_cells(Workshop& workshop, const ir::Problem& problem) {
  const Grid& grid = workshop.layout().board();
  Cells cells;
  for (const auto& [term, cell] : problem.wishes) {
    if (term != ir::kFalse) continue;
    const std::optional<size_t> at = cell ? grid.cell_at({static_cast<size_t>(cell->first - 1),
                                                          static_cast<size_t>(cell->second - 1)})
                                          : std::nullopt;
    cells.push_back(at.value_or(workshop.random.below(grid.size())));
  }
  return cells;
}

std::optional<Doubt> doubt_of(Workshop& workshop, const Board& board, const Demand& demand) {
  ir::Problem* problem = workshop.rules.flatten(board);
  if (problem == nullptr ||
      std::ranges::count(problem->constraints, ir::kFalse, &ir::Constraint::term) > 0)
    return {};
  const ir::Term is_wished = wished_in(*problem);
  if (is_wished == ir::kFalse) return {};
  Trial trial(workshop, *problem, is_wished, demand.conflicts);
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
              overlay.dull_cells(trial.solution(), *open),
              overlay.is_trivial(trial.solution()),
              unwished_cells(workshop, *problem),
              workshop.fewest_clues - std::min(workshop.fewest_clues, count_clues(board))};
  if (!open->empty()) doubt.example = overlay.name_of(open->front());
  for (const size_t term : *open) {
    if (const std::optional<size_t> cell = overlay.cell_of(term)) doubt.cells.push_back(*cell);
  }
  return doubt;
}

std::optional<Doubt> doubt_if_unique(Workshop& workshop, const Board& board, Difficulty hardest) {
  // What probing solves takes next to no search.
  constexpr int64_t kConflictsShortOfSearch = 2'000;
  const int64_t conflicts = hardest == Difficulty::Hard ? sat::kNoLimit : kConflictsShortOfSearch;
  return doubt_of(workshop, board, {0, conflicts, hardest});
}

bool is_unique(Workshop& workshop, const Board& board, Difficulty hardest) {
  const std::optional<Doubt> doubt = doubt_if_unique(workshop, board, hardest);
  return doubt && doubt->is_puzzle();
}

}  // namespace gsolve::generate
