#include <algorithm>
#include <deque>
#include <numeric>

#include "generate/additive.hpp"
#include "generate/catalogue.hpp"
#include "generate/overlay.hpp"
#include "generate/sampler.hpp"
#include "ir/linear.hpp"
#include "ir/logic.hpp"

namespace gsolve::generate {
namespace {

using ir::Term;
using sat::Answer;
using Terms = std::vector<Term>;

class Cover {
 public:
  Cover(Workshop& workshop, uint64_t most_failures)
      : workshop_(workshop),
        most_failures_(most_failures),
        random_(workshop.random),
        layout_(workshop.layout()),
        draft_(workshop.rules.draft()),
        catalogue_(workshop.rules),
        overlay_(workshop.rules),
        store_(catalogue_.problem().store),
        shown_(catalogue_.problem().shown),
        sampler_(workshop, catalogue_.problem()),
        failures_(shown_.size()) {}

  Board run() {
    workshop_.say("choosing a solution");
    hold_draft();
    if (count_clues(draft_) > 0 && layout_.is_symmetric(draft_) && rivalled_in(draft_).empty())
      return draft_;
    scatter();
    for (uint64_t round = 1;; ++round) {
      Board board = fitting_clues();
      // Clues that do nothing alone may do something together.
      if (round == 1 && !says_anything()) throw NotAdditive();
      if (round == 1) catalogue_.check(board);
      const std::vector<size_t> open = rivalled_in(board);
      if (open.empty()) return board;
      workshop_.say(cat("making the solution unique, try ", round));
      workshop_.count("solution reworked");
      rework(random_.pick(open), round);
    }
  }

 private:
  Sample& solution() { return sampler_.solution(); }

  bool says_anything() {
    return std::ranges::any_of(layout_.orbits(), [&](const Cells& orbit) {
      return !catalogue_.entries(orbit[0]).empty();
    });
  }

  Terms meanings_of(const Board& board) {
    Terms meanings;
    for (size_t cell = 0; cell < board.size(); ++cell) {
      if (!board[cell].empty()) meanings.push_back(catalogue_.meaning(cell, board[cell]));
    }
    return meanings;
  }

  void hold_draft() {
    held_ = meanings_of(draft_);
    // The model may refuse a clue only because it stands alone.
    if (std::ranges::count(held_, ir::kFalse) > 0 && catalogue_.allows(draft_)) throw NotAdditive();
    if (sampler_.solve(held_) != Answer::Satisfiable) {
      if (held_.empty() && !says_anything()) throw NotAdditive();
      if (held_.empty())
        throw Error("the rules have no solution even with no clues, and a clue only adds to them");
      throw Error("the clues that are given have no solution, so no more clues can make it unique")
          .note("`--explain` shows which of them conflict");
    }
    catalogue_.check(draft_);
    const size_t given = held_.size();
    for (const Cells& orbit : layout_.orbits()) {
      for (const size_t cell : orbit) {
        if (draft_[cell].empty() && has_clue(draft_, orbit))
          held_.push_back(some_clue(cell, SIZE_MAX));
      }
    }
    if (held_.size() > given && sampler_.solve(held_) != Answer::Satisfiable)
      throw Error("the clues that are given leave no room for the rest of their symmetric groups");
    const std::vector<ir::Wish>& wishes = catalogue_.problem().wishes;
    for (const ir::Wish& wish : wishes) held_.push_back(wish.term);
    if (!wishes.empty() && sampler_.solve(held_) != Answer::Satisfiable)
      throw Error("no solution of the rules grants all the wishes");
    sampler_.take_solution();
  }

  /// A term that says that one of up to `count` random clues fits the cell.
  Term some_clue(size_t cell, size_t count) {
    const std::vector<Catalogue::Entry>& entries = catalogue_.entries(cell);
    Terms meanings;
    for (size_t i = 0; i < std::min(count, entries.size()); ++i)
      meanings.push_back(
          entries[count < entries.size() ? random_.low_rank(entries.size()) : i].meaning);
    return ir::any_of(store_, std::move(meanings));
  }

  void wish_for_clues(const Cells& cells, size_t choices, std::vector<Terms>& wishes) {
    for (const size_t first : cells) {
      Terms& wish = wishes.emplace_back();
      for (const size_t cell : layout_.orbit_of(first)) {
        if (draft_[cell].empty()) wish.push_back(some_clue(cell, choices));
      }
    }
  }

  /// Left alone, a solver fills what no wish has shaped with one huge region, or the like.
  void wish_for_small_values(const std::vector<size_t>& numbers, std::vector<Terms>& wishes) {
    for (const size_t i : numbers) {
      const IntSet domain = store_.domain(shown_[i]);
      if (domain.size() > 2 * Random::kUsualRanks)
        wishes.push_back({ir::at_most(store_, shown_[i], domain.nth(Random::kUsualRanks - 1))});
    }
  }

  /// A few random values spread the solution over the board, so that no clue can shut it into a
  /// corner. Random clues then shape it, and more random values fill what is left.
  void scatter() {
    std::vector<size_t> numbers(shown_.size());
    std::iota(numbers.begin(), numbers.end(), 0);
    numbers = random_.shuffled(std::move(numbers));
    Cells cells;
    for (const Cells& orbit : random_.shuffled(layout_.orbits())) cells.push_back(orbit[0]);
    const size_t early = std::min(numbers.size(), 4 + numbers.size() / 16);
    std::vector<Terms> wishes;
    wish_for_small_values(numbers, wishes);
    for (size_t i = 0; i < early; ++i) wishes.push_back(sampler_.random_value(numbers[i]));
    wish_for_clues({cells.begin(), cells.begin() + std::ssize(cells) / 3}, 1, wishes);
    if (workshop_.rules.symmetry() != Symmetry::None) wish_for_clues(cells, kFewChoices, wishes);
    for (size_t i = early; i < numbers.size(); ++i)
      wishes.push_back(sampler_.random_value(numbers[i]));
    sampler_.grant(held_, wishes);
  }

  /// Of the clues that fit, the one that fits the fewest other solutions says most.
  Clue best_clue(size_t cell) {
    std::vector<const Catalogue::Entry*> fitting;
    for (const Catalogue::Entry& entry : catalogue_.entries(cell)) {
      if (solution().holds(entry.meaning)) fitting.push_back(&entry);
    }
    if (fitting.size() < 2) return fitting.empty() ? Clue() : fitting[0]->clue;
    const auto looseness = [&](const Catalogue::Entry* entry) {
      const auto fits = [&](Sample& sample) { return sample.holds(entry->meaning); };
      return std::ranges::count_if(sampler_.latest(), fits) + std::ranges::count_if(rivals_, fits);
    };
    return std::ranges::min(fitting, {}, looseness)->clue;
  }

  Board fitting_clues() {
    Board board = draft_;
    for (const Cells& orbit : layout_.orbits()) {
      for (const size_t cell : orbit) {
        if (board[cell].empty()) board[cell] = best_clue(cell);
        if (!board[cell].empty()) continue;
        for (const size_t other : orbit) board[other] = draft_[other];
        break;
      }
    }
    return board;
  }

  /// The numbers of the shown terms in which some other solution of the board differs.
  std::vector<size_t> rivalled_in(const Board& board) {
    constexpr size_t kMostRivals = 8;
    Terms assumed = meanings_of(board);
    assumed.push_back(sampler_.other_than(solution()));
    std::vector<size_t> open;
    if (sampler_.solve(assumed) == Answer::Satisfiable) {
      Sample& rival = rivals_.emplace_back(sampler_.Switchboard::solution());
      for (size_t i = 0; i < shown_.size(); ++i) {
        if (rival[shown_[i]] != solution()[shown_[i]]) open.push_back(i);
      }
      if (rivals_.size() > kMostRivals) rivals_.pop_front();
    }
    sampler_.retire(assumed.back());
    return open;
  }

  /// Draws the solution anew round a shown term that the clues leave open, with clues first. The
  /// window grows if that term stays open.
  void rework(size_t open, uint64_t round) {
    const uint64_t failures = ++failures_[open];
    if (failures > most_failures_ || round > most_failures_ * layout_.size())
      throw StaysOpen{overlay_.name_of(open), overlay_.cell_of(open)};
    const Grid& grid = layout_.board();
    const size_t centre = overlay_.cell_of(open).value_or(random_.below(grid.size()));
    const size_t radius = 1 + random_.below(2 + failures / 10);
    const size_t free_radius = overlay_.cell_of(open) ? radius + 1 : grid.rows() + grid.columns();
    std::vector<bool> is_free(grid.size());
    for (const size_t image : grid.orbit_of(centre)) {
      for (const size_t cell : grid.around(image, free_radius)) is_free[cell] = true;
    }
    Terms held = held_;
    std::vector<Terms> values;
    std::vector<size_t> freed;
    for (size_t i = 0; i < shown_.size(); ++i) {
      if (!is_free[overlay_.cell_of(i).value_or(centre)]) {
        held.push_back(sampler_.same_as(shown_[i], solution()));
        continue;
      }
      freed.push_back(i);
      if (random_.chance(0.5)) values.push_back(sampler_.random_value(i));
    }
    std::vector<Terms> wishes;
    wish_for_small_values(freed, wishes);
    if (random_.chance(0.5)) wishes.push_back(sampler_.random_value(open));
    wish_for_clues(random_.shuffled(layout_.around(centre, radius)), kFewChoices, wishes);
    wish_for_clues(random_.shuffled(layout_.around(centre, radius + 2)), kFewChoices, wishes);
    for (Terms& value : random_.shuffled(std::move(values))) wishes.push_back(std::move(value));
    sampler_.grant(std::move(held), wishes);
  }

  static constexpr size_t kFewChoices = 3;

  Workshop& workshop_;
  uint64_t most_failures_;
  Random& random_;
  const Layout& layout_;
  const Board& draft_;
  Catalogue catalogue_;
  Overlay overlay_;
  ir::TermStore& store_;
  const Terms& shown_;
  Sampler sampler_;
  /// What the draft needs.
  Terms held_;
  /// The latest solutions that the clues did not rule out.
  std::deque<Sample> rivals_;
  /// By shown term.
  std::vector<uint64_t> failures_;
};

}  // namespace

Board cover(Workshop& workshop, uint64_t most_failures) {
  return Cover(workshop, most_failures).run();
}

}  // namespace gsolve::generate
