#include "solve/subsolvers/bound_search.hpp"

#include <utility>

#include "solve/partitions.hpp"

namespace gsolve::solve {
namespace {

class Bisection final : public BoundSearch {
 public:
  explicit Bisection(Assignment assignment) : BoundSearch(std::move(assignment), false) {}

 private:
  void tighten(Wide best, Wide bound, Effort slice) override {
    attempt(best, (best - bound + 1) / 2, oracle_.turn(slice));
  }
};

/// Bisection with a fresh solver for each bound, as Picat has.
class Restarts final : public Subsolver {
 public:
  using Subsolver::Subsolver;

  void run(Effort slice) override {
    if (!oracle_) {
      oracle_.emplace(task(), shared());
      const auto [best, bound] = shared().range();
      most_ = best ? std::optional(*best - (*best - bound + 1) / 2) : std::nullopt;
      if (most_) oracle_->limit_cost(*most_);
    }
    const Answer answer = oracle_->solve({}, oracle_->turn(slice));
    if (answer == Answer::Unknown) return;
    if (answer == Answer::Satisfiable) offer(oracle_->solution());
    if (answer == Answer::Unsatisfiable) most_ ? raise_bound(*most_ + 1) : exhaust();
    earlier_ = effort();
    oracle_.reset();
  }
  Effort effort() const override { return earlier_ + (oracle_ ? oracle_->effort() : 0); }

 private:
  std::optional<SyncedOracle> oracle_;
  std::optional<Wide> most_;
  Effort earlier_ = 0;
};

}  // namespace

const Method kSat{"sat", true, make_subsolver<BoundSearch, false>};
const Method kLinear{"linear", true, make_subsolver<BoundSearch, true>};
const Method kBisect{"bisect", true, make_subsolver<Bisection>};
const Method kRestart{"restart", true, make_subsolver<Restarts>};

BoundSearch::BoundSearch(Assignment assignment, bool tries_cuts)
    : Subsolver(std::move(assignment)),
      oracle_(task(), shared()),
      cut_steps_left_(tries_cuts ? params().steps_by_cuts : 0) {
  // The objective's terms come before the first search, which then chooses their values too.
  const SyncedOracle::Encoding encoding(oracle_);
  if (shared().aim().minimises)
    oracle_.encoder().terms().sum(task().problem.objective.value().term);
}

void BoundSearch::run(Effort slice) {
  const auto [best, bound] = shared().range();
  take_fixings();
  if (best && cut_steps_left_ > 0) {
    const bool has_kept_up = oracle_.limit_cost_by_cuts(*best - 1) &&
                             attempt(*best, 1,
                                     {.conflicts = params().conflicts_by_cuts,
                                      .rounds = params().rounds_by_cuts}) != Answer::Unknown;
    cut_steps_left_ = has_kept_up ? cut_steps_left_ - 1 : 0;
    return;
  }
  oracle_.follow_cutoff();
  if (best) return tighten(*best, bound, slice);
  const Limit brief{.conflicts = params().follower_conflicts, .rounds = params().follower_rounds};
  const Lit order = label_order();
  if (oracle_.find(*this, {&order, 1}, has_followed_ ? brief : oracle_.turn(slice)) ==
      Answer::Unsatisfiable)
    exhaust();
}

Answer BoundSearch::attempt(Wide best, Wide stride, Limit limit) {
  const Wide most = best - stride;
  if (open_attempt_ && open_attempt_->first != most)
    oracle_.formula().add({~std::exchange(open_attempt_, {})->second});
  if (stride > 1 && !open_attempt_)
    oracle_.limit_cost(most, open_attempt_.emplace(most, oracle_.formula().fresh()).second);
  const Lit guards[] = {open_attempt_ ? open_attempt_->second : sat::kTrue, label_order()};
  const Answer answer = oracle_.find(*this, guards, limit);
  if (answer == Answer::Satisfiable) open_attempt_.reset();
  if (answer == Answer::Unsatisfiable) raise_bound(most + 1);
  return answer;
}

Lit BoundSearch::label_order() {
  // A nogood may exclude the one solution that is in order.
  if (has_followed_ || shared().nogood_count() > 0) return sat::kTrue;
  const partition::Reading* reading = partitions().reading_so_far();
  if (!label_order_ && reading != nullptr) label_order_ = order_twins(*reading, oracle_);
  return label_order_.value_or(sat::kTrue);
}

void BoundSearch::take_fixings() {
  if (oracle_.encoder().has_substitutions()) return;
  const std::vector<Relaxation::Fixing> fixings = relaxation().fixings(fixings_taken_);
  if (fixings.empty()) return;
  const SyncedOracle::Encoding encoding(oracle_);
  fixings_taken_ += fixings.size();
  task().context.count("fixing for SAT", fixings.size());
  const std::vector<relax::Quantity>& quantities = relaxation().model()->quantities;
  for (const auto [column, twin, is_used] : fixings) {
    const Lit either[] = {oracle_.has_value(quantities[column], 1),
                          oracle_.has_value(quantities[twin], 1)};
    if (is_used) oracle_.formula().add(either);
    for (const Lit lit : is_used ? Lits() : either) oracle_.formula().add({~lit});
  }
}

}  // namespace gsolve::solve
