#include <algorithm>
#include <utility>

#include "sat/formula.hpp"
#include "sat/probing.hpp"

namespace gsolve::sat {

/// Hands fixed literals and new clauses back and forth between a formula, its prober and an
/// adviser.
class Formula::Deduction {
 public:
  Deduction(Formula& formula, const Adviser& adviser)
      : formula_(formula),
        adviser_(adviser),
        held_(std::exchange(formula.waiting_, {})),
        prober_(formula.solver_ ? formula.sent_ : held_, formula.variable_count()),
        places_(formula.variable_count()) {
    for (const Lit lit : adviser.focus) places_[lit.variable()] = Place::Idle;
    if (formula.solver_) added_ = std::exchange(held_, {});
    give(added_);
  }
  Deduction(const Deduction&) = delete;
  Deduction& operator=(const Deduction&) = delete;
  ~Deduction() {
    held_.insert(held_.end(), added_.begin(), added_.end());
    held_.insert(held_.end(), formula_.waiting_.begin(), formula_.waiting_.end());
    formula_.waiting_ = std::move(held_);
  }

  /// The dearer ways of probing wait until the cheaper ones find nothing.
  void run(int64_t patience) {
    settle();
    for (bool has_news = true; has_news && !formula_.is_refuted_;) {
      probe_focus(patience);
      prober_.check = adviser_.allows;
      if (prober_.check) probe_focus(patience);
      prober_.check = {};
      const ptrdiff_t open = open_focus();
      if (open > 0 || adviser_.focus.empty()) prober_.probe(patience / 4, formula_.context_);
      settle();
      has_news = open_focus() < open;
    }
  }

 private:
  enum class Place : uint8_t { Outside, Idle, Due };

  Place place_of(Lit lit) const {
    return lit.variable() < places_.size() ? places_[lit.variable()] : Place::Outside;
  }
  ptrdiff_t open_focus() const {
    return std::ranges::count_if(adviser_.focus, [this](Lit lit) {
      return !prober_.is_true(lit) && !prober_.is_false(lit);
    });
  }

  /// Goes round until a whole lap, or `patience` visits, find nothing.
  void probe_focus(int64_t patience) {
    const Lits focus = adviser_.focus;
    for (size_t before = SIZE_MAX; before != taken_ && !focus.empty() && !formula_.is_refuted_;) {
      int64_t last_visit = prober_.visits() + patience;
      for (size_t idle = 0; idle < focus.size() && prober_.visits() < last_visit; ++idle) {
        if (!probe_outward(focus[cursor_++ % focus.size()])) continue;
        idle = 0;
        last_visit = prober_.visits() + patience;
      }
      before = prober_.fixed().size();
      settle();
    }
  }

  /// One find mostly leads to others beside it. Returns whether any was of the focus.
  bool probe_outward(Lit first) {
    const auto recall = [this](Lit lit) {
      if (place_of(lit) != Place::Idle) return;
      places_[lit.variable()] = Place::Due;
      due_.push_back(lit.variable());
    };
    bool has_found = false;
    for (recall(first); !due_.empty();) {
      formula_.context_.poll();
      const uint32_t variable = due_.back();
      due_.pop_back();
      places_[variable] = Place::Idle;
      const size_t before = prober_.fixed().size();
      prober_.probe_one(variable);
      if (prober_.fixed().size() > before && prober_.visits() > next_settling_) {
        settle();
        next_settling_ =
            prober_.visits() + formula_.params().visits_per_settling * std::ssize(adviser_.focus);
      }
      for (const Lit found : Lits(prober_.fixed()).subspan(before)) {
        if (place_of(found) == Place::Outside) continue;
        has_found = true;
        prober_.for_each_neighbour(found, recall);
      }
    }
    return has_found;
  }

  void settle() {
    do {
      give(formula_.waiting_);
      added_.insert(added_.end(), formula_.waiting_.begin(), formula_.waiting_.end());
      formula_.waiting_.clear();
      for (; given_ < formula_.fixed_.size(); ++given_) prober_.add({&formula_.fixed_[given_], 1});
      for (; taken_ < prober_.fixed().size(); ++taken_) formula_.add({prober_.fixed()[taken_]});
      formula_.is_refuted_ |= prober_.is_refuted();
    } while (!formula_.is_refuted_ && adviser_.add_consequences && adviser_.add_consequences());
  }

  void give(Lits clauses) {
    for (auto begin = clauses.begin(); begin != clauses.end();) {
      const auto end = std::find(begin, clauses.end(), kTrue);
      prober_.add({begin, end});
      begin = end + 1;
    }
  }

  Formula& formula_;
  const Adviser& adviser_;
  /// The waiting clauses, which must stay as they are while the prober reads them.
  std::vector<Lit> held_;
  std::vector<Lit> added_;
  Prober prober_;
  /// By variable.
  std::vector<Place> places_;
  std::vector<uint32_t> due_;
  size_t cursor_ = 0;
  size_t given_ = 1;
  size_t taken_ = 0;
  int64_t next_settling_ = 0;
};

void Formula::import_units() {
  if (std::exchange(imported_at_, conflicts()) == conflicts()) return;
  for (const Lit lit : solver_->units())
    add({Lit(own_variable_[lit.variable()], lit.is_negated())});
}

void Formula::deduce(const Adviser& adviser, int64_t patience) {
  is_probed_ = true;
  import_units();
  if (is_refuted_ || waiting_.size() > params().probing_most_literals || (solver_ && sent_.empty()))
    return;
  simplify(waiting_);
  simplify(sent_);
  Deduction(*this, adviser).run(patience);
}

}  // namespace gsolve::sat
