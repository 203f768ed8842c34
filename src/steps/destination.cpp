#include "steps/destination.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "ir/linear.hpp"
#include "query/solutions.hpp"

namespace gsolve::steps {
namespace {

class Finder {
 public:
  Finder(const solve::Task& task, const std::vector<Fact>& given)
      : task_(task), given_(given), result_{task.problem, given, given.size()} {}

  Destination run() {
    if (!fix_objective()) return std::move(result_);
    Numbers all(given_.size());
    for (uint32_t i = 0; i < all.size(); ++i) all[i] = i;
    const std::optional<query::Backbone> forced = backbone_with(all);
    if (!forced) {
      if (!all.empty()) find_mistakes(all);
      result_.solution.reset();
      return std::move(result_);
    }
    std::set<ir::Term> seen;
    for (const Fact& fact : given_) seen.insert(fact.term);
    for (const ir::Term term : result_.problem.shown) {
      if (const auto found = forced->find(term);
          found != forced->end() && seen.insert(term.positive()).second)
        result_.facts.push_back(plain({term, found->second}));
    }
    return std::move(result_);
  }

 private:
  bool fix_objective() {
    const std::optional<ir::Objective> objective = std::exchange(result_.problem.objective, {});
    result_.problem.ranks.clear();
    if (!objective) return true;
    query::Solutions solutions(task_);
    solutions.find_optimum();
    const std::optional<int64_t> best = solutions.optimum();
    if (best)
      result_.problem.constraints.push_back(
          {ir::equals(result_.problem.store, objective->term, *best), kOptimality});
    return best.has_value();
  }

  ir::Problem with(const Numbers& facts) const {
    ir::Problem problem = result_.problem;
    // The solvers take origins for indices.
    for (ir::Constraint& own : problem.constraints)
      own.origin = own.origin == kOptimality ? 0 : own.origin;
    for (const uint32_t i : facts)
      problem.constraints.push_back({ir::equals(problem.store, given_[i].term, given_[i].value)});
    return problem;
  }

  solve::Task task_for(const ir::Problem& problem) const {
    return {problem, task_.options, task_.context, task_.progress};
  }

  std::optional<query::Backbone> backbone_with(const Numbers& facts) {
    const ir::Problem problem = with(facts);
    query::Solutions solutions(task_for(problem));
    solutions.extend(1);
    if (solutions.sequence().empty()) return {};
    result_.solution = solutions.sequence()[0];
    return solutions.backbone();
  }

  bool allows(const Numbers& facts) const {
    const ir::Problem problem = with(facts);
    return query::enumerate(task_for(problem), 1, [](const auto&) {}) != Status::Unsatisfiable;
  }

  void find_mistakes(Numbers facts) {
    const std::optional<query::Backbone> forced = backbone_with({});
    if (!forced) return;
    for (const uint32_t i : facts) {
      const auto found = forced->find(given_[i].term);
      if (found != forced->end() && found->second != given_[i].value) result_.mistakes.push_back(i);
    }
    if (!result_.mistakes.empty()) return;
    for (const uint32_t i : Numbers(facts)) {
      Numbers fewer = facts;
      std::erase(fewer, i);
      if (!allows(fewer)) facts = std::move(fewer);
    }
    result_.are_mistakes_joint = facts.size() > 1;
    result_.mistakes = std::move(facts);
  }

  const solve::Task& task_;
  const std::vector<Fact>& given_;
  Destination result_;
};

}  // namespace

Destination destination_of(const solve::Task& task, const std::vector<Fact>& given) {
  return Finder(task, given).run();
}

Fact plain(Fact fact) {
  return {fact.term.positive(),
          fact.term.is_negated() ? saturate(Wide{1} - fact.value) : fact.value};
}

int most_cost(Difficulty difficulty, const Params& params) {
  return difficulty == Difficulty::Easy     ? params.easy_step_cost
         : difficulty == Difficulty::Medium ? params.medium_step_cost
                                            : INT32_MAX;
}

Difficulty difficulty_of(int cost, const Params& params) {
  return cost <= params.easy_step_cost     ? Difficulty::Easy
         : cost <= params.medium_step_cost ? Difficulty::Medium
                                           : Difficulty::Hard;
}

}  // namespace gsolve::steps
