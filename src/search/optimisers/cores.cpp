#include <algorithm>
#include <deque>
#include <map>
#include <utility>

#include "encode/cardinality.hpp"
#include "relax/definitions.hpp"
#include "search/optimisers/optimiser.hpp"

namespace gsolve::search {
namespace {

/// Assumes that nothing costs, and pays for each core of those assumptions once. A counter over the
/// core then charges for any second member (OLL: Morgado, Dodaro and Marques-Silva, 2014). The
/// heaviest literals are assumed first, which gives solutions on the way.
class CoreSearch final : public Optimiser {
 public:
  CoreSearch(const Task& task, Incumbent& incumbent) : engine_(task), incumbent_(incumbent) {
    const Engine::Encoding encoding(engine_);
    const ir::Objective& objective = incumbent.objective();
    const ir::Linear sum =
        relax::Definitions(task.problem, task.budget).expand({{{1, objective.term}}});
    const int sign = objective.maximise ? -1 : 1;
    floor_ = sum.offset * sign;
    for (const auto& [weight, term] : sum.addends) add_term(term, Wide{weight} * sign);
    lower_stratum();
  }

  void step() override {
    constexpr int64_t kLongestTurn = 32;
    harden();
    std::vector<Lit> assumed;
    for (const auto& [lit, penalty] : penalties_) {
      if (penalty.weight >= stratum_) assumed.push_back(~lit);
    }
    own_effort_ += 0.2 * static_cast<double>(penalties_.size());
    const Answer answer = engine_.solve(assumed, turn_ * kRounds, turn_ * kConflicts);
    turn_ = answer == Answer::Unknown ? std::min(2 * turn_, kLongestTurn) : 1;
    if (answer == Answer::Unsatisfiable) return pay(minimised(core()));
    if (answer == Answer::Unknown) return;
    incumbent_.offer(engine_.solution());
    if (waiting_.empty() && assumed.size() == penalties_.size())
      return incumbent_.refute(-floor_ + 1);
    // Counters wait until the disjoint cores have run out, which keeps the formula small.
    if (waiting_.empty()) lower_stratum();
    const Engine::Encoding encoding(engine_);
    for (const Penalty& penalty : std::exchange(waiting_, {}))
      add(penalty.counter->totalizer.implied_by_at_least(engine_.formula(), penalty.count),
          penalty);
  }

  double effort() const override { return engine_.effort() + own_effort_; }
  double promise() const override { return 0.5; }

 private:
  static constexpr int64_t kRounds = 200;
  static constexpr int64_t kConflicts = 1'000;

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
    const ir::TermStore& store = engine_.task().problem.store;
    encode::TermEncoder& terms = engine_.encoder().terms();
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
    const std::optional<Wide> best = incumbent_.range().best;
    std::erase_if(penalties_, [&](const auto& entry) {
      if (best && floor_ + entry.second.weight >= -*best) engine_.formula().add({~entry.first});
      return engine_.formula().is_false(entry.first);
    });
  }

  /// The last refutation's assumptions, without any that the engine added.
  std::vector<Lit> core() {
    std::vector<Lit> lits = engine_.formula().core();
    std::erase_if(lits, [this](Lit lit) { return !penalties_.contains(~lit); });
    std::sort(lits.begin(), lits.end());
    lits.erase(std::unique(lits.begin(), lits.end()), lits.end());
    return lits;
  }

  /// Drops the members that a short search can do without.
  std::vector<Lit> minimised(std::vector<Lit> lits) {
    constexpr size_t kMostTries = 30;
    constexpr int64_t kShort = 20;
    if (!engine_.task().options.sat_command.empty()) return lits;
    for (size_t tries = 0, i = 0; tries < kMostTries && i < lits.size() && lits.size() > 1;
         ++tries) {
      std::vector<Lit> fewer = lits;
      fewer.erase(fewer.begin() + static_cast<ptrdiff_t>(i));
      const Answer answer = engine_.solve(fewer, kRounds / kShort, kConflicts / kShort);
      if (answer == Answer::Satisfiable) incumbent_.offer(engine_.solution());
      if (answer == Answer::Unsatisfiable) {
        lits = core();
      } else {
        ++i;
      }
    }
    return lits;
  }

  void pay(const std::vector<Lit>& assumptions) {
    engine_.task().options.encoding.count("core");
    if (assumptions.empty()) return incumbent_.refute_all();
    const std::vector<Lit> lits = sat::negated(assumptions);
    const auto weight = [this](Lit lit) { return penalties_.at(lit).weight; };
    const Wide price = weight(std::ranges::min(lits, {}, weight));
    floor_ += price;
    incumbent_.refute(-floor_ + 1);
    engine_.formula().add(lits);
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

  Engine engine_;
  Incumbent& incumbent_;
  /// A better solution costs at least this and its penalties.
  Wide floor_ = 0;
  std::map<Lit, Penalty> penalties_;
  std::vector<Penalty> waiting_;
  std::deque<Counter> counters_;
  /// The least weight that is assumed away.
  Wide stratum_ = Wide{1} << 126;
  int64_t turn_ = 1;
  double own_effort_ = 0;
};

}  // namespace

bool suits_cores(const ir::TermStore& store, const ir::Linear& objective) {
  constexpr int64_t kMostValues = 1'000;
  constexpr int64_t kMostLiterals = 100'000;
  int64_t literals = 0;
  return std::ranges::all_of(objective.addends, [&](const ir::Addend& addend) {
    const int64_t values = store.domain(addend.term).size();
    const Wide span =
        magnitude(addend.weight) * (Wide{store.hi(addend.term)} - store.lo(addend.term));
    return values <= kMostValues && (literals += values - 1) <= kMostLiterals && span <= UINT64_MAX;
  });
}

std::unique_ptr<Optimiser> make_core_search(const Task& task, Incumbent& incumbent) {
  return std::make_unique<CoreSearch>(task, incumbent);
}

}  // namespace gsolve::search
