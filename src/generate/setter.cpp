#include "generate/setter.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "generate/additive.hpp"
#include "generate/annealing.hpp"
#include "generate/catalogue.hpp"
#include "generate/ground.hpp"
#include "generate/planting.hpp"
#include "generate/repair.hpp"
#include "generate/trial.hpp"

namespace gsolve::generate {
namespace {

class Setter {
 public:
  Setter(Workshop& workshop, const Brief& brief)
      : workshop_(workshop),
        rules_(workshop.rules),
        draft_(workshop.rules.draft()),
        aim_(brief.difficulty),
        wanted_(wanted_clues(brief, workshop.layout())),
        has_clues_(!workshop.layout().orbits().empty()) {
    workshop.fewest_clues = wanted_.lo;
  }

  Setting run() {
    constexpr int kTriesForAim = 12;
    constexpr int kTriesForDraft = 4;
    const auto offer = workshop_.offer;
    std::optional<std::tuple<Miss, Setting, Ground>> best;
    for (int tries = 1;; ++tries) {
      Setting setting = attempt();
      const auto clues = static_cast<int64_t>(count_clues(setting.board));
      const int distance =
          aim_ ? static_cast<int>(*aim_) - static_cast<int>(grade(setting.board)) : 0;
      const Miss miss{std::abs(distance),
                      std::max<int64_t>({clues - wanted_.hi, wanted_.lo - clues, 0}),
                      is_draft_unique_ ? 0 : count_dropped(draft_, setting.board)};
      if (!best || miss < std::get<Miss>(*best)) best = {miss, std::move(setting), rules_.ground()};
      const auto& [least, kept, ground] = *best;
      const auto [grades, excess, dropped] = least;
      rules_.set_ground(ground);
      // The search over boards is slow.
      const int most_tries = grades + excess > 0 ? (is_additive_ ? kTriesForAim : kTriesForDraft)
                             : dropped > 0       ? kTriesForDraft
                                                 : 1;
      if (tries >= most_tries) return kept;
      offer(kept.board, true);
      workshop_.offer = [](const Board&, bool) {};
      // Propagation and probing are only a guide to the steps' grades.
      if (distance != 0)
        reasoning_ =
            static_cast<Difficulty>(std::clamp(static_cast<int>(reasoning_) + distance, 0, 2));
    }
  }

 private:
  /// How far a puzzle is from the grade and the number of clues, and how many of the draft's it
  /// has lost.
  using Miss = std::tuple<int, int64_t, size_t>;

  Difficulty grade(const Board& board) {
    if (!graded_ || graded_->first != board || !rules_.ground_parameters().empty())
      graded_ = {board, workshop_.grade(board)};
    return graded_->second;
  }

  Setting attempt() {
    if (has_formulas(rules_)) return planted();
    if (std::optional<Setting> setting = covered()) return *setting;
    return finished(anneal(workshop_, reasoning_));
  }

  /// Gives the rules a ground on which the draft has a solution. Returns false if it finds none.
  bool find_ground() {
    constexpr int kTries = 6;
    for (int tries = 0; tries < kTries; ++tries) {
      scatter_ground(workshop_);
      if (repaired(workshop_, draft_, false, 10 * workshop_.layout().board().size())) return true;
    }
    return false;
  }

  Setting planted() {
    constexpr int kTries = 30;
    for (int tries = 0; tries < kTries && find_ground(); ++tries) {
      // It aims higher as it fails.
      const auto hardest =
          static_cast<Difficulty>(std::min(static_cast<int>(reasoning_) + tries, 2));
      if (!plant(workshop_, hardest)) continue;
      if (!has_clues_ && is_unique(workshop_, draft_)) return {draft_, true};
      if (!has_clues_) continue;
      if (std::optional<Setting> setting = covered()) return *setting;
      return finished(anneal(workshop_, reasoning_));
    }
    throw Error("the search found no solution whose clues leave no other")
        .note("another seed or a smaller board may help");
  }

  /// Empty if the clues interact, or leave too much open on each ground that is tried.
  std::optional<Setting> covered() {
    constexpr int kMostGrounds = 8;
    const bool shapes_ground = has_ground_to_shape(rules_) && !has_formulas(rules_);
    is_additive_ &= has_clues_;
    for (int grounds = 0; is_additive_ && grounds < kMostGrounds; ++grounds) {
      try {
        if (shapes_ground) {
          scatter_ground(workshop_);
          // It throws at once for most rules whose clues interact.
          const Catalogue catalogue(rules_);
        }
        if (shapes_ground && !find_ground()) break;
        const Board full = cover(workshop_, shapes_ground ? 4 : 100);
        if (!is_unique(workshop_, full)) continue;
        Setting setting = finished(full);
        if (is_unique(workshop_, setting.board)) return setting;
        break;
      } catch (const NotAdditive&) {
        workshop_.count("clues interact");
        break;
      } catch (const StaysOpen& open) {
        if (!shapes_ground) throw never_unique(open.name);
      }
    }
    is_additive_ = false;
    return {};
  }

  Setting finished(const Board& full) {
    Setting setting = thinned(full);
    if (count_clues(setting.board) == 0 && rules_.ground_parameters().empty()) {
      throw Error("the rules have one solution even with no clues, so there is no puzzle to make")
          .note("a constraint that should only shape the puzzle goes in `wish(...)`");
    }
    if (count_clues(setting.board) < workshop_.fewest_clues)
      setting = {filled(std::move(setting.board))};
    if (aim_ && grade(setting.board) > *aim_ && grade(full) <= *aim_)
      setting = {eased(setting.board, full)};
    return setting;
  }

  /// The weakest of propagation, probing and search that solves it.
  Difficulty reasoning_for(const Board& board) {
    for (const Difficulty level : {Difficulty::Easy, Difficulty::Medium}) {
      if (is_unique(workshop_, board, level)) return level;
    }
    return Difficulty::Hard;
  }

  Setting thinned(Board board) {
    is_draft_unique_ = board == draft_;
    workshop_.offer(board, false);
    const Difficulty hardest =
        reasoning_ == Difficulty::Hard ? reasoning_ : std::max(reasoning_, reasoning_for(board));
    bool is_minimal = hardest == Difficulty::Hard && workshop_.fewest_clues == 0;
    if (is_additive_ && hardest == Difficulty::Hard)
      return {thin_incrementally(workshop_, std::move(board)), is_minimal};
    // Where clues interact, blanking one can change the solution, or free another that was needed.
    const size_t cells = workshop_.layout().board().size();
    const size_t most_dull = count_clues(draft_) > 0
                                 ? cells
                                 : doubt_if_unique(workshop_, board).value_or(Doubt()).dull.size() +
                                       std::max<size_t>(cells / 10, 9);
    for (size_t before = SIZE_MAX;
         std::exchange(before, count_clues(board)) > count_clues(board);) {
      std::vector<Cells> orbits = workshop_.order_of_removal(board);
      for (size_t i = 0; i < orbits.size(); ++i) {
        workshop_.say(cat(counted(count_clues(board), "clue"), ", ", orbits.size() - i, " to try"));
        Board fewer = without(board, orbits[i]);
        if (count_clues(fewer) < workshop_.fewest_clues) continue;
        const std::optional<Doubt> doubt = doubt_if_unique(workshop_, fewer, hardest);
        const bool is_lively = doubt && doubt->is_puzzle() && doubt->dull.size() <= most_dull;
        is_minimal &= is_lively || !doubt;
        if (!is_lively) continue;
        workshop_.count("clue removed afresh");
        board = std::move(fewer);
        workshop_.offer(board, false);
      }
      if (is_additive_) break;
    }
    return {std::move(board), is_minimal};
  }

  /// With more clues, up to the fewest that are wanted, as far as it stays unique.
  Board filled(Board board) {
    constexpr size_t kTriesForEach = 12;
    const std::vector<Cells>& orbits = workshop_.layout().orbits();
    for (size_t tries = 0;
         tries < kTriesForEach * orbits.size() && count_clues(board) < workshop_.fewest_clues;
         ++tries) {
      const Cells& orbit = workshop_.random.pick(orbits);
      if (has_clue(board, orbit)) continue;
      Board more = board;
      for (const size_t cell : orbit) more[cell] = rules_.alphabet(cell).any(workshop_.random);
      if (is_unique(workshop_, more)) board = std::move(more);
    }
    return board;
  }

  /// Puts back some of the full board's clues, about as few as bring its steps within the aim.
  Board eased(const Board& thin, const Board& full) {
    std::vector<Cells> orbits = workshop_.order_of_removal(full);
    std::erase_if(orbits, [&](const Cells& orbit) { return has_clue(thin, orbit); });
    Board best = full;
    for (size_t gone = 0, too_many = orbits.size(); gone + 1 < too_many;) {
      const size_t middle = (gone + too_many) / 2;
      workshop_.say(cat("easing it, with ", counted(count_clues(best), "clue")));
      Board fewer = full;
      for (size_t i = 0; i < middle; ++i) fewer = without(std::move(fewer), orbits[i]);
      const bool is_within = is_unique(workshop_, fewer) && grade(fewer) <= aim_;
      (is_within ? gone : too_many) = middle;
      if (is_within) best = std::move(fewer);
    }
    workshop_.count("clues put back");
    return best;
  }

  Workshop& workshop_;
  Rules& rules_;
  const Board& draft_;
  std::optional<Difficulty> aim_;
  Interval wanted_;
  bool has_clues_;
  /// What must solve the board while clues are removed: propagation, probing or search.
  Difficulty reasoning_ = aim_.value_or(Difficulty::Hard);
  std::optional<std::pair<Board, Difficulty>> graded_;
  bool is_additive_ = true;
  bool is_draft_unique_ = false;
};

}  // namespace

Setting set_puzzle(Workshop& workshop, const Brief& brief) { return Setter(workshop, brief).run(); }

Interval wanted_clues(const Brief& brief, const Layout& layout) {
  if (!brief.density) return brief.clues.value_or(Interval{0, INT64_MAX});
  double cells = 0;
  for (const Cells& orbit : layout.orbits()) cells += static_cast<double>(orbit.size());
  const int64_t count = std::llround(*brief.density * cells);
  return {count, count};
}

}  // namespace gsolve::generate
