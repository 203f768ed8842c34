#include "generate/planting.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "data/collections.hpp"
#include "generate/grade.hpp"
#include "generate/ground.hpp"
#include "generate/overlay.hpp"
#include "generate/sampler.hpp"
#include "generate/trial.hpp"
#include "ir/linear.hpp"
#include "support/files.hpp"
#include "syntax/parse.hpp"

namespace gsolve::generate {
namespace {

class Planting {
 public:
  Planting(Workshop& workshop, const ir::Problem& blank, Difficulty hardest)
      : workshop_(workshop),
        random_(workshop.random),
        hardest_(hardest),
        blank_(blank),
        overlay_(workshop.rules),
        sampler_(workshop, blank_) {}

  bool run() {
    for (const ir::Wish& wish : blank_.wishes) wishes_.push_back(wish.term);
    if (sampler_.solve(wishes_) != sat::Answer::Satisfiable) return false;
    sampler_.take_solution();
    std::vector<Sampler::Terms> values;
    values.reserve(blank_.shown.size());
    for (size_t i = 0; i < blank_.shown.size(); ++i) values.push_back(extreme_value(i));
    sampler_.grant(wishes_, random_.shuffled(std::move(values)));
    derive();
    return !workshop_.layout().orbits().empty() || descend();
  }

 private:
  int64_t conflicts() const { return workshop_.options.params.board_conflicts; }

  /// A clue that sums up several values says most where they are extreme.
  Sampler::Terms extreme_value(size_t shown) {
    const ir::Term term = blank_.shown[shown];
    const IntSet domain = blank_.store.domain(term);
    if (domain.size() <= 2 || domain.size() > 2 * Random::kUsualRanks)
      return sampler_.random_value(shown);
    const auto rank = static_cast<int64_t>(random_.below(1 + random_.below(domain.size())));
    return {ir::equals(blank_.store, term,
                       domain.nth(random_.chance(0.8) ? rank : domain.size() - 1 - rank))};
  }

  void derive() {
    Rules& rules = workshop_.rules;
    clear_formulas(rules);
    rules.flatten(rules.draft());
    Sample& solution = sampler_.solution();
    for (Parameter* own : rules.ground_parameters()) {
      if (own->formula.empty()) continue;
      const data::Value value = rules.instance().evaluate(
          syntax::parse_expression(
              make_source(cat("<formula of ", own->name->text, ">"), own->formula),
              workshop_.budget),
          {[&](ir::Term term) { return std::optional(solution[term]); }});
      const data::Elements items(value, workshop_.budget);
      const std::span<data::Value> cells = own->array.unshared_items();
      if (items.size() != cells.size())
        throw Error(own->name->span, cat("the formula gives ", counted(items.size(), "value"),
                                         " for ", counted(cells.size(), "cell")));
      for (size_t i = 0; i < cells.size(); ++i) cells[i] = items[i];
    }
  }

  /// What the clues of the latest solution leave open.
  struct Freedom {
    double bits = 0;
    Cells cells;
  };

  Freedom freedom() {
    const ir::Problem* problem = workshop_.rules.flatten(workshop_.rules.draft());
    if (problem == nullptr) return {INFINITY, {}};
    const Overlay overlay(workshop_.rules);
    Freedom freedom;
    for (size_t term = 0;
         const int64_t count : candidate_counts(workshop_.task(*problem), hardest_)) {
      const std::optional<size_t> cell = overlay.cell_of(term++);
      freedom.bits += std::log2(std::max<int64_t>(count, 1));
      if (cell && count > 1) freedom.cells.push_back(*cell);
    }
    return freedom;
  }

  bool is_puzzle() {
    const std::optional<Doubt> doubt =
        doubt_of(workshop_, workshop_.rules.draft(), {0, conflicts(), hardest_});
    return doubt && doubt->is_puzzle();
  }

  bool descend() {
    constexpr size_t kFewOpen = 12;
    if (is_puzzle()) return true;
    Freedom now = freedom();
    Sample kept = sampler_.solution();
    double least = now.bits;
    for (size_t idle = 0; idle < 20 + 4 * blank_.shown.size(); ++idle) {
      workshop_.say(cat("choosing a solution, ", counted(now.cells.size(), "value"), " open"));
      if (!redraw(kept, now.cells)) continue;
      derive();
      Freedom next = freedom();
      // Probing is all or nothing near the end, so a board that it likes less may be unique.
      if (now.cells.size() <= kFewOpen && is_puzzle()) return true;
      const double heat =
          workshop_.options.params.planting_temperature * (1 + static_cast<double>(idle) / 10);
      if (next.bits > now.bits - heat * std::log(random_.fraction())) continue;
      workshop_.count("solution replanted");
      if (next.bits < now.bits && is_puzzle()) return true;
      if (next.bits < least) idle = 0;
      least = std::min(least, next.bits);
      now = std::move(next);
      kept = sampler_.solution();
    }
    return false;
  }

  /// Gives a doubtful value another, and changes little else. Returns false if nothing changed.
  bool redraw(Sample& from, const Cells& doubtful) {
    const Grid& grid = workshop_.layout().board();
    const size_t centre =
        doubtful.empty()
            ? random_.below(grid.size())
            : random_.pick(grid.around(random_.pick(doubtful), random_.chance(0.25) ? 1 : 0));
    const Cells window = grid.around(centre, 1 + random_.low_rank(grid.columns()) / 3);
    Sampler::Terms held = wishes_;
    std::vector<Sampler::Terms> changes;
    std::vector<Sampler::Terms> stays;
    for (size_t i = 0; i < blank_.shown.size(); ++i) {
      const size_t cell = overlay_.cell_of(i).value_or(random_.below(grid.size()));
      const ir::Term same = sampler_.same_as(blank_.shown[i], from);
      if (cell == centre)
        changes.insert(
            changes.end(),
            {{~same}, random_.chance(0.5) ? extreme_value(i) : sampler_.random_value(i)});
      std::ranges::binary_search(window, cell) ? stays.push_back({same}) : held.push_back(same);
    }
    if (changes.empty() ||
        sampler_.solve(Sampler::with(held, {changes[0]}), conflicts()) != sat::Answer::Satisfiable)
      return false;
    sampler_.take_solution();
    for (Sampler::Terms& stay : random_.shuffled(std::move(stays)))
      changes.push_back(std::move(stay));
    sampler_.grant(held, changes);
    return true;
  }

  Workshop& workshop_;
  Random& random_;
  Difficulty hardest_;
  /// The problem in which the formulas' arrays are blank.
  ir::Problem blank_;
  Overlay overlay_;
  Sampler sampler_;
  Sampler::Terms wishes_;
};

}  // namespace

bool plant(Workshop& workshop, Difficulty hardest) {
  clear_formulas(workshop.rules);
  const ir::Problem* blank = workshop.rules.flatten(workshop.rules.draft());
  return blank != nullptr && Planting(workshop, *blank, hardest).run();
}

}  // namespace gsolve::generate
