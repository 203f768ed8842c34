#include "generate/setter.hpp"

#include <algorithm>

#include "generate/additive.hpp"
#include "generate/annealing.hpp"
#include "generate/catalogue.hpp"
#include "generate/trial.hpp"

namespace gsolve::generate {
namespace {

class Setter {
 public:
  explicit Setter(Workshop& workshop) : workshop_(workshop), draft_(workshop.rules.draft()) {}

  Setting run(std::optional<Difficulty> aim) {
    constexpr int kTriesForAim = 12;
    constexpr int kTriesForDraft = 4;
    const auto offer = workshop_.offer;
    std::optional<std::pair<Miss, Setting>> best;
    for (int tries = 1;; ++tries) {
      Setting setting = attempt(aim.value_or(Difficulty::Hard));
      const int distance =
          aim ? static_cast<int>(*aim) - static_cast<int>(grade(setting.board)) : 0;
      const Miss miss{std::abs(distance),
                      is_draft_unique_ ? 0 : count_dropped(draft_, setting.board)};
      if (!best || miss < best->first) best = {miss, std::move(setting)};
      const auto [grades, dropped] = best->first;
      // The search over boards is slow, and has made its own tries at an easier puzzle.
      const bool is_worth_aiming = grades > 0 && (is_additive_ || distance > 0);
      if (tries >= (is_worth_aiming ? kTriesForAim : dropped > 0 ? kTriesForDraft : 1))
        return best->second;
      offer(best->second.board, true);
      workshop_.offer = [](const Board&, bool) {};
    }
  }

 private:
  /// How far a puzzle is from the aim, and how many of the draft's clues it has lost.
  using Miss = std::pair<int, size_t>;

  Setting attempt(Difficulty hardest) {
    if (is_additive_) {
      try {
        Setting setting = thinned(cover(workshop_), hardest);
        if (is_unique(workshop_, setting.board)) return setting;
      } catch (const NotAdditive&) {
        workshop_.count("clues interact");
      }
      is_additive_ = false;
    }
    return thinned(anneal(workshop_, hardest), hardest);
  }

  Difficulty grade(const Board& board) {
    for (const Difficulty level : {Difficulty::Easy, Difficulty::Medium}) {
      if (is_unique(workshop_, board, level)) return level;
    }
    return Difficulty::Hard;
  }

  Setting thinned(Board board, Difficulty hardest) {
    is_draft_unique_ = board == draft_;
    workshop_.offer(board, false);
    if (hardest != Difficulty::Hard) hardest = std::max(hardest, grade(board));
    if (is_additive_ && hardest == Difficulty::Hard)
      return {thin_incrementally(workshop_, std::move(board)), true};
    // Where clues interact, blanking one can free another that was needed.
    for (size_t before = SIZE_MAX;
         std::exchange(before, count_clues(board)) > count_clues(board);) {
      std::vector<Cells> orbits = workshop_.order_of_removal(board);
      for (size_t i = 0; i < orbits.size(); ++i) {
        workshop_.say(cat(counted(count_clues(board), "clue"), ", ", orbits.size() - i, " to try"));
        Board fewer = without(board, orbits[i]);
        if (!is_unique(workshop_, fewer, hardest)) continue;
        workshop_.count("clue removed afresh");
        board = std::move(fewer);
        workshop_.offer(board, false);
      }
      if (is_additive_) break;
    }
    return {std::move(board), hardest == Difficulty::Hard};
  }

  Workshop& workshop_;
  const Board& draft_;
  bool is_additive_ = true;
  bool is_draft_unique_ = false;
};

}  // namespace

Setting set_puzzle(Workshop& workshop, std::optional<Difficulty> aim) {
  return Setter(workshop).run(aim);
}

}  // namespace gsolve::generate
