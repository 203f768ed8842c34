#include "generate/annealing.hpp"

#include <algorithm>
#include <cmath>

#include "generate/ground.hpp"
#include "generate/moves.hpp"
#include "generate/repair.hpp"
#include "generate/trial.hpp"

namespace gsolve::generate {
namespace {

constexpr double kAnything = 1e9;

class Annealing {
 public:
  Annealing(Workshop& workshop, Difficulty hardest)
      : workshop_(workshop),
        params_(workshop.options.params),
        draft_(workshop.rules.draft()),
        has_draft_(count_clues(draft_) > 0),
        has_ground_(has_ground_to_shape(workshop.rules) && !has_formulas(workshop.rules)),
        cells_(static_cast<double>(workshop.layout().board().size())),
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
      } else if (!best_ && starts >= 2 && doubt_.share > 0) {
        break;
      }
    }
    if (best_) return workshop_.rules.set_ground(best_ground_), *best_;
    if (!doubt_.unwished.empty())
      throw Error("the search found no board that grants all the wishes")
          .note("another seed may help");
    if (doubt_.is_trivial)
      throw Error("the search found only trivial boards")
          .note("a draft with some clues, or a `wish`, may lead it to others");
    if (!doubt_.example.empty()) throw never_unique(doubt_.example);
    if (const std::optional<Error>& error = workshop_.rules.constant_error()) throw Error(*error);
    throw Error("the search found no board that has a solution")
        .note("another seed, a smaller board or a draft may help");
  }

 private:
  /// The moves that may pass with no progress.
  uint64_t patience() const {
    return 500 + params_.board_patience * workshop_.layout().board().size();
  }

  /// A draft's shape is the setter's own affair. One missing clue is more than is put up with.
  double dullness(const Doubt& doubt) const {
    return static_cast<double>(has_draft_ ? 0 : doubt.dull.size()) +
           static_cast<double>(doubt.missing_clues) * (1 + cells_ / 25);
  }
  double flaws(const Doubt& doubt) const {
    return doubt.share * cells_ + params_.dull_cell_cost * dullness(doubt) +
           params_.unwished_cost * static_cast<double>(doubt.unwished.size());
  }

  /// With the rules' present ground. While little is forced, few changes force more, and the board
  /// would drift to the loosest one. So each clue and room then earns.
  double cost_of(const Board& board) const {
    const double earning = params_.clue_earning * std::pow(doubt_.share, 4);
    double cost = params_.dropped_clue_cost * static_cast<double>(count_dropped(draft_, board)) -
                  earning * static_cast<double>(count_clues(board) + count_rooms(workshop_.rules));
    for (size_t cell = 0; cell < board.size(); ++cell) {
      if (board[cell].empty()) continue;
      const int64_t excess =
          workshop_.rules.alphabet(cell).rank_of(board[cell]) - Random::kUsualRanks;
      cost += params_.clue_cost +
              params_.high_clue_cost * static_cast<double>(std::max<int64_t>(excess, 0));
    }
    return cost;
  }

  bool take(Board board, double most_flaws, bool is_patient = false) {
    const int64_t conflicts = is_patient ? sat::kNoLimit : params_.board_conflicts;
    std::optional<Doubt> doubt =
        doubt_of(workshop_, board, {most_flaws / cells_, conflicts, hardest_});
    if (!doubt || flaws(*doubt) > most_flaws) return workshop_.rules.set_ground(ground_), false;
    ground_ = workshop_.rules.ground();
    board_ = std::move(board);
    doubt_ = std::move(*doubt);
    if (doubt_.is_puzzle() && (!best_ || dullness(doubt_) < least_dullness_)) {
      least_dullness_ = dullness(doubt_);
      best_ground_ = ground_;
      workshop_.offer(best_.emplace(board_), false);
    }
    return true;
  }

  /// Finds a board with a solution, and if it can, one that is not mostly dull.
  bool start(bool is_first) {
    workshop_.say("looking for a board with a solution");
    if (is_first && has_ground_) scatter_ground(workshop_);
    if (is_first && workshop_.layout().is_symmetric(draft_) &&
        take(draft_, kAnything, has_draft_) && flaws(doubt_) <= cells_)
      return look_further(), true;
    const uint64_t most_tries = (best_ ? 1 : 5) * patience();
    for (uint64_t tries = 0; tries < most_tries; ++tries) {
      if (has_ground_) scatter_ground(workshop_);
      Board board = moves_.sprinkled(draft_);
      if (tries == params_.board_tries - 1 && starts_lonely()) return true;
      if (tries % params_.board_tries == params_.board_tries - 1) {
        board = repaired(workshop_, board, !has_draft_, patience() / 5).value_or(board);
        tries += patience() / 5;
      }
      // A draft that nothing completes has to lose some clues.
      for (uint64_t i = 0; has_draft_ && i < 20 * tries / most_tries; ++i)
        board = moves_.changed(std::move(board), {});
      if (take(std::move(board), kAnything)) return look_further(), true;
    }
    return false;
  }

  /// A few more random boards may have a much better start among them.
  void look_further() {
    for (uint64_t tries = 0;
         tries < params_.board_tries && !has_draft_ && flaws(doubt_) > 0.9 * cells_; ++tries) {
      const double cost = cost_of(board_);
      if (has_ground_) scatter_ground(workshop_);
      Board board = moves_.sprinkled(draft_);
      const double saving = cost - cost_of(board);
      take(std::move(board), flaws(doubt_) + saving);
    }
  }

  /// Where the clues must share out the board, one that has it all is the only likely start.
  bool starts_lonely() {
    if (has_draft_ || has_ground_) return false;
    workshop_.count("lone clues tried");
    return std::ranges::any_of(moves_.lone_clues(),
                               [&](const Board& board) { return take(board, kAnything); });
  }

  void descend() {
    double least = flaws(doubt_);
    for (uint64_t idle = 0; idle < patience(); ++idle) {
      if (doubt_.is_puzzle() && dullness(doubt_) <= cells_ / 25) return;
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
    flawed.insert(flawed.end(), doubt_.unwished.begin(), doubt_.unwished.end());
    const double cost = cost_of(board_);
    const double before = flaws(doubt_);
    Random& random = workshop_.random;
    const bool shifts_ground =
        has_ground_ && (workshop_.layout().orbits().empty() || random.chance(0.4));
    if (shifts_ground)
      shift_ground(workshop_, flawed.empty() ? random.below(workshop_.layout().board().size())
                                             : random.pick(flawed));
    Board next = shifts_ground ? board_ : moves_.changed(board_, flawed);
    if (next == board_ && !shifts_ground) return;
    const double slack =
        -std::log(random.fraction()) * params_.board_temperature * std::min(1 + stall, kMostHeat);
    const double saving = (cost - cost_of(next)) / (1 + stall);
    if (!take(std::move(next), std::max(before + slack + saving, 0.0))) return;
    workshop_.count("board changed");
    if (!shifts_ground && flaws(doubt_) < before + saving) moves_.praise();
  }

  Workshop& workshop_;
  const Params& params_;
  const Board& draft_;
  bool has_draft_;
  bool has_ground_;
  double cells_;
  Difficulty hardest_;
  Moves moves_;
  Board board_;
  Ground ground_ = workshop_.rules.ground();
  Doubt doubt_;
  /// The unique board that is least dull.
  std::optional<Board> best_;
  Ground best_ground_;
  double least_dullness_ = 0;
};

}  // namespace

Board anneal(Workshop& workshop, Difficulty hardest) { return Annealing(workshop, hardest).run(); }

}  // namespace gsolve::generate
