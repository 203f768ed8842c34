#include <algorithm>
#include <deque>
#include <map>
#include <utility>

#include "encode/cardinality.hpp"
#include "solve/relaxation.hpp"

namespace gsolve::solve {
namespace {

/// Assumes that nothing costs, and pays for each core of those assumptions once. A counter over the
/// core then charges for any second member (OLL: Morgado, Dodaro and Marques-Silva, 2014). The
/// heaviest literals are assumed first, which gives solutions on the way.
class CoreGuided final : public Subsolver {
 public:
  explicit CoreGuided(Assignment assignment) : Subsolver(std::move(assignment)), oracle_(task()) {
    const cegar::Oracle::Encoding encoding(oracle_);
    const ir::Objective& objective = task().problem.objective.value();
    const ir::Linear sum = relaxation().definitions()->expand({{{1, objective.term}}});
    floor_ = objective.oriented(sum.offset);
    for (const auto& [weight, term] : sum.addends) add_term(term, objective.oriented(weight));
    lower_stratum();
  }

  void run(Effort /*slice*/) override {
    harden();
    std::vector<Lit> assumed;
    for (const auto& [lit, penalty] : penalties_) {
      if (penalty.weight >= stratum_) assumed.push_back(~lit);
    }
    own_effort_ += 0.2 * static_cast<double>(penalties_.size());
    const Answer answer = oracle_.solve(assumed, oracle_.brief(turn_ * params().core_conflicts));
    turn_ = answer == Answer::Unknown ? std::min(2 * turn_, params().core_longest_turn) : 1;
    if (answer == Answer::Unsatisfiable) return pay(minimised(core()));
    if (answer == Answer::Unknown) return;
    offer(oracle_.solution());
    if (waiting_.empty() && assumed.size() == penalties_.size()) return raise_bound(floor_);
    // Counters wait until the disjoint cores have run out, which keeps the formula small.
    if (waiting_.empty()) lower_stratum();
    const cegar::Oracle::Encoding encoding(oracle_);
    for (const Penalty& penalty : std::exchange(waiting_, {}))
      add(penalty.counter->totalizer.implied_by_at_least(oracle_.formula(), penalty.count),
          penalty);
  }

  Effort effort() const override { return oracle_.effort() + own_effort_; }

 private:
  struct Counter {
    encode::Totalizer totalizer;
    size_t size;
  };
  /// What a true literal costs. It may say that `count` members of a core are true.
  struct Penalty {
    Wide weight = 0;
    Counter* counter = nullptr;
    size_t count = 0;
  };

  void add(Lit lit, Penalty penalty) {
    const auto [entry, is_new] = penalties_.try_emplace(lit, penalty);
    if (!is_new) entry->second.weight += penalty.weight;
  }

  /// An integer costs for each step from its cheaper end.
  void add_term(ir::Term term, Wide weight) {
    const ir::TermStore& store = task().problem.store;
    encode::TermEncoder& terms = oracle_.encoder().terms();
    const std::vector<int64_t> values = store.domain(term).values();
    floor_ += weight * (weight > 0 ? values.front() : values.back());
    for (size_t i = 1; i < values.size(); ++i) {
      const Lit reaches =
          store.is_boolean(term) ? terms.equivalent(term) : terms.integer(term).at_least(values[i]);
      add(reaches.negated_if(weight < 0), {magnitude(weight) * (Wide{values[i]} - values[i - 1])});
    }
  }

  void lower_stratum() {
    Wide heaviest = 0;
    for (const auto& [lit, penalty] : penalties_) {
      if (penalty.weight < stratum_) heaviest = std::max(heaviest, penalty.weight);
    }
    stratum_ = heaviest / 2 + 1;
  }

  /// Forbids what alone would cost as much as the best solution does.
  void harden() {
    const std::optional<Wide> best = shared().range().best;
    std::erase_if(penalties_, [&](const auto& entry) {
      if (best && floor_ + entry.second.weight >= *best) oracle_.formula().add({~entry.first});
      return oracle_.formula().is_false(entry.first);
    });
  }

  /// The last refutation's assumptions, without any that the oracle added.
  std::vector<Lit> core() {
    std::vector<Lit> lits = oracle_.formula().core();
    std::erase_if(lits, [this](Lit lit) { return !penalties_.contains(~lit); });
    std::sort(lits.begin(), lits.end());
    lits.erase(std::unique(lits.begin(), lits.end()), lits.end());
    return lits;
  }

  /// Drops the members that a short search can do without.
  std::vector<Lit> minimised(std::vector<Lit> lits) {
    if (!task().options.sat_command.empty()) return lits;
    for (size_t tries = 0, i = 0;
         tries < params().core_trim_tries && i < lits.size() && lits.size() > 1; ++tries) {
      std::vector<Lit> fewer = lits;
      fewer.erase(fewer.begin() + static_cast<ptrdiff_t>(i));
      const Answer answer = oracle_.solve(fewer, oracle_.brief(params().core_trim_conflicts));
      if (answer == Answer::Satisfiable) offer(oracle_.solution());
      if (answer == Answer::Unsatisfiable) {
        lits = core();
      } else {
        ++i;
      }
    }
    return lits;
  }

  void pay(const std::vector<Lit>& assumptions) {
    task().context.count("core");
    if (assumptions.empty()) return exhaust();
    const std::vector<Lit> lits = sat::negated(assumptions);
    const auto weight = [this](Lit lit) { return penalties_.at(lit).weight; };
    const Wide price = weight(std::ranges::min(lits, {}, weight));
    floor_ += price;
    raise_bound(floor_);
    oracle_.formula().add(lits);
    for (const Lit lit : lits) {
      Penalty& penalty = penalties_.at(lit);
      if (penalty.counter != nullptr && penalty.count < penalty.counter->size)
        waiting_.push_back({price, penalty.counter, penalty.count + 1});
      if ((penalty.weight -= price) == 0) penalties_.erase(lit);
    }
    if (lits.size() > 1)
      waiting_.push_back(
          {price, &counters_.emplace_back(Counter{encode::Totalizer(lits), lits.size()}), 2});
  }

  cegar::Oracle oracle_;
  /// A better solution costs at least this and its penalties.
  Wide floor_ = 0;
  std::map<Lit, Penalty> penalties_;
  std::vector<Penalty> waiting_;
  std::deque<Counter> counters_;
  /// The least weight that is assumed away.
  Wide stratum_ = Wide{1} << 126;
  int64_t turn_ = 1;
  Effort own_effort_ = 0;
};

}  // namespace

const Method kCore{"core", true, make_subsolver<CoreGuided>};

}  // namespace gsolve::solve
