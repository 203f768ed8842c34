#include "generate/annealing.hpp"

#include <algorithm>
#include <cmath>

#include "generate/moves.hpp"
#include "generate/trial.hpp"

namespace gsolve::generate {
namespace {

/// In conflicts or rounds. A board that is harder is passed over.
constexpr int64_t kConflicts = 300;

/// These are in cells' worth of open values. A clue that settles just its own cell must pay.
constexpr double kCostOfClue = 0.9;
constexpr double kCostOfHighRank = 0.3;
constexpr double kCostOfDropping = 6;
constexpr double kCostOfDullCell = 2;
constexpr double kTemperature = 0.5;

class Annealing {
 public:
  Annealing(Workshop& workshop, Difficulty hardest)
      : workshop_(workshop),
        draft_(workshop.rules.draft()),
        has_draft_(count_clues(draft_) > 0),
        cells_(static_cast<double>(draft_.size())),
        hardest_(hardest),
        moves_(workshop) {}

  Board run() {
    constexpr int kMostStarts = 8;
    for (int starts = 0; starts < kMostStarts; ++starts) {
      if (!start(starts == 0)) break;
      descend();
      if (best_ && least_dullness_ <= cells_ / 25 * (1 + starts)) break;
      if (!best_ && hardest_ != Difficulty::Hard) {
        hardest_ = static_cast<Difficulty>(static_cast<int>(hardest_) + 1);
      } else if (!best_ && starts >= 2) {
        break;
      }
    }
    if (best_) return *best_;
    if (!doubt_.example.empty()) throw never_unique(doubt_.example);
    if (const std::optional<Error>& error = workshop_.rules.constant_error()) throw Error(*error);
    throw Error("no clues were found with which the rules have any solution");
  }

 private:
  /// The moves that may pass with no progress.
  uint64_t patience() const { return 500 + 20 * draft_.size(); }

  /// A draft's shape is the setter's own affair.
  double dullness(const Doubt& doubt) const {
    return has_draft_ ? 0 : static_cast<double>(doubt.dull.size());
  }
  double flaws(const Doubt& doubt) const {
    return doubt.share * cells_ + kCostOfDullCell * dullness(doubt);
  }

  double cost_of(const Board& board) const {
    double cost = kCostOfDropping * static_cast<double>(count_dropped(draft_, board));
    for (const Clue& clue : board) {
      if (clue.empty()) continue;
      const int64_t excess = workshop_.rules.alphabet().rank_of(clue) - Random::kUsualRanks;
      cost += kCostOfClue + kCostOfHighRank * static_cast<double>(std::max<int64_t>(excess, 0));
    }
    return cost;
  }

  bool take(Board board, double most_flaws, int64_t conflicts = kConflicts) {
    std::optional<Doubt> doubt =
        doubt_of(workshop_, board, {most_flaws / cells_, conflicts, hardest_});
    if (!doubt || flaws(*doubt) > most_flaws) return false;
    board_ = std::move(board);
    doubt_ = std::move(*doubt);
    if (doubt_.share == 0 && (!best_ || dullness(doubt_) < least_dullness_)) {
      least_dullness_ = dullness(doubt_);
      workshop_.offer(best_.emplace(board_), false);
    }
    return true;
  }

  /// Finds a board with a solution, and if it can, one that is not mostly dull.
  bool start(bool is_first) {
    workshop_.say("looking for a board with a solution");
    const double anything = (1 + kCostOfDullCell) * cells_;
    if (is_first && workshop_.layout().is_symmetric(draft_) &&
        take(draft_, anything, has_draft_ ? sat::kNoLimit : kConflicts) && flaws(doubt_) <= cells_)
      return true;
    const uint64_t most_tries = (best_ ? 1 : 5) * patience();
    bool is_found = false;
    for (uint64_t tries = 0; tries < most_tries && !(is_found && flaws(doubt_) <= cells_);
         ++tries) {
      Board board = moves_.sprinkled(draft_);
      // A draft that nothing completes has to lose some clues.
      for (uint64_t i = 0; has_draft_ && i < 20 * tries / most_tries; ++i)
        board = moves_.changed(std::move(board), {});
      is_found = take(std::move(board), is_found ? flaws(doubt_) : anything) || is_found;
    }
    return is_found;
  }

  void descend() {
    double least = flaws(doubt_);
    for (uint64_t idle = 0; idle < patience(); ++idle) {
      if (doubt_.share == 0 && dullness(doubt_) <= cells_ / 25) return;
      workshop_.say(cat("with ", counted(count_clues(board_), "clue"), ", ",
                        static_cast<int>(100 * (1 - doubt_.share)), "% is forced"));
      step(static_cast<double>(idle) / (3 * cells_));
      if (flaws(doubt_) >= least) continue;
      least = flaws(doubt_);
      idle = 0;
    }
  }

  /// The longer the `stall`, the less a clue costs, and the more loss is put up with.
  void step(double stall) {
    constexpr double kMostHeat = 4;
    Cells flawed = doubt_.cells;
    if (dullness(doubt_) > 0) flawed.insert(flawed.end(), doubt_.dull.begin(), doubt_.dull.end());
    Board next = moves_.changed(board_, flawed);
    if (next == board_) return;
    const double slack =
        -std::log(workshop_.random.fraction()) * kTemperature * std::min(1 + stall, kMostHeat);
    const double saving = (cost_of(board_) - cost_of(next)) / (1 + stall);
    if (take(std::move(next), std::max(flaws(doubt_) + slack + saving, 0.0)))
      workshop_.count("board changed");
  }

  Workshop& workshop_;
  const Board& draft_;
  bool has_draft_;
  double cells_;
  Difficulty hardest_;
  Moves moves_;
  Board board_;
  Doubt doubt_;
  /// The unique board that is least dull.
  std::optional<Board> best_;
  double least_dullness_ = 0;
};

}  // namespace

Board anneal(Workshop& workshop, Difficulty hardest) { return Annealing(workshop, hardest).run(); }

}  // namespace gsolve::generate
