#include "library/questions.hpp"

#include <utility>

#include "library/conflict.hpp"
#include "library/strategy.hpp"
#include "presolve/invented_ranges.hpp"
#include "query/cubes.hpp"
#include "query/states.hpp"
#include "support/text.hpp"

namespace gsolve::library {
namespace {

/// One question, from its start to its outcome.
class Examination {
 public:
  Examination(Session& session, Question question, const Options& options,
              const Callbacks& callbacks)
      : session_(session),
        record_(session.record),
        question_(question),
        options_(options),
        callbacks_(callbacks) {
    if (!callbacks.on_bound) return;
    record_.progress.on_bound = [this](int64_t bound) {
      const bool is_ranked = !options_.goal && !problem().ranks.empty();
      callbacks_.on_bound(is_ranked ? problem().ranks[0].value_in(bound, nullptr) : bound);
    };
  }
  Examination(const Examination&) = delete;
  Examination& operator=(const Examination&) = delete;
  ~Examination() { record_.progress.on_bound = nullptr; }

  Outcome run() {
    record_.begin(question_, options_.goal.has_value());
    try {
      const StageClock::Spell searching(record_.searching);
      const Status status = answer();
      const std::optional<std::string> caveat = caveat_of(status);
      record_.update([&](Outcome& outcome) {
        outcome.status = status;
        outcome.caveat = caveat;
      });
      if (status == Status::Unsatisfiable && wants_conflict()) explain();
    } catch (const Cancelled&) {
      record_.update([](Outcome& outcome) { outcome.was_stopped = true; });
    }
    try {
      if (unshown_best_) give(*unshown_best_, true);
    } catch (const Cancelled&) {
      record_.update([](Outcome& outcome) {
        outcome.status = Status::Unknown;
        outcome.was_stopped = true;
      });
    }
    return conclude();
  }

  Outcome settle(const Findings& findings) {
    if (options_.goal) with_goal_.emplace(session_.with_goal(*options_.goal));
    std::optional<ir::Valuation> best;
    if (findings.standing.best) best = query::checked_solution(*findings.standing.best, asked());
    record_.begin(question_, options_.goal.has_value());
    const bool is_best = take_figures(best, findings.standing.bound);
    Status status = findings.is_exhausted ? Status::Unsatisfiable : Status::Unknown;
    if (question_ == Question::Count && findings.count > 0)
      status = findings.is_exhausted ? Status::AllSolutions : Status::Satisfied;
    if (question_ == Question::Solve && best) {
      status = is_best && asked().objective ? Status::Optimal : Status::Satisfied;
      if (is_best && !with_goal_) session_.resume(*best);
      give(*best, true);
    }
    if (status == Status::Unsatisfiable) record_.progress.has_bound = false;
    const auto caveat =
        findings.was_stopped || status == Status::Unknown ? std::nullopt : caveat_of(status);
    record_.update([&](Outcome& outcome) {
      outcome.scale = scale_of(asked());
      outcome.status = status;
      outcome.caveat = caveat;
      outcome.was_stopped = findings.was_stopped;
      if (question_ == Question::Count) outcome.count = findings.count;
    });
    return conclude();
  }

 private:
  /// Returns whether no solution is better.
  bool take_figures(const std::optional<ir::Valuation>& best, std::optional<int64_t> bound) {
    const std::optional<ir::Objective>& objective = asked().objective;
    if (!objective) return true;
    solve::Progress& progress = record_.progress;
    if (best) progress.objective = (*best)[objective->term];
    if (bound) progress.bound = saturate(objective->oriented(*bound));
    progress.has_objective = best.has_value();
    progress.has_bound = bound.has_value();
    if (!best || !bound) return false;
    const Wide cost = objective->oriented(progress.objective);
    if (cost < *bound) throw Error("a solution beats a bound that was proved", Fault::Internal);
    return cost == *bound;
  }

  bool wants_conflict() const { return question_ == Question::Explain || options_.explains; }
  const ir::Problem& problem() { return session_.instance().problem(); }
  const ir::Problem& asked() { return with_goal_ ? *with_goal_ : problem(); }
  uint64_t limit() const { return options_.most_solutions.value_or(query::kEverySolution); }

  Status answer() {
    if (wants_conflict()) session_.track_origins();
    switch (question_) {
      case Question::Solve: return solve();
      case Question::Next: return next();
      case Question::All: return session_.solutions().list(limit(), giver(limit()));
      case Question::Count: return count();
      case Question::Unique: return unique();
      case Question::Forced: return forced();
      case Question::Explain: return has_solution() ? Status::Satisfied : Status::Unsatisfiable;
    }
    throw Error("there is no such question", Fault::Usage);
  }

  std::optional<std::string> caveat_of(Status status) {
    const ir::Problem& asked = this->asked();
    const bool claims_optimum =
        asked.objective && question_ != Question::Solve && question_ != Question::Explain;
    if (status == Status::Satisfied && question_ != Question::Forced && !claims_optimum) return {};
    if (!asked.store.has_open_terms()) return {};
    std::optional<int64_t> best = record_.outcome().objective;
    if (!best && !with_goal_) best = session_.solutions().optimum();
    const std::optional<ir::Term> term = presolve::unproved_range(asked, best);
    if (!term) return {};
    if (asked.store.may_overflow(*term))
      return "this answer leaves out any solution in which a term passes 64 bits";
    const std::optional<std::string> name = session_.instance().name_of(*term);
    return cat("this answer holds only while ", name ? code(*name) : "a variable",
               ", which has no bounds, stays in ", asked.store.domain(*term).to_string());
  }

  Status solve() {
    if (options_.goal) return optimise(with_goal_.emplace(session_.with_goal(*options_.goal)));
    if (problem().objective && (options_.most_solutions || options_.gap || options_.exchange))
      return optimise(problem());
    session_.cursor = 0;
    return next();
  }

  /// For an optimisation that the session must not take as the model's.
  Status optimise(const ir::Problem& goal) {
    record_.update([&](Outcome& outcome) { outcome.scale = scale_of(goal); });
    solve::Task task = session_.task(goal);
    task.options.gap = options_.gap.value_or(0);
    return query::optimise(
        task, limit(), [this](const ir::Valuation& solution) { improve(solution); },
        options_.exchange.get());
  }

  Status next() {
    query::Solutions& solutions = session_.solutions();
    const size_t index = session_.cursor;
    bool is_given = false;
    solutions.find_optimum([&](const ir::Valuation& solution) {
      improve(solution);
      is_given = true;
    });
    if (!is_given && index < solutions.sequence().size()) give(solutions.sequence()[index]);
    solutions.extend(index + 1, giver(1));
    if (index >= solutions.sequence().size())
      return index == 0 ? Status::Unsatisfiable : Status::AllSolutions;
    ++session_.cursor;
    return index == 0 && problem().objective ? Status::Optimal : Status::Satisfied;
  }

  Status count() {
    const auto tally = [this](const ir::Valuation& /*solution*/) {
      record_.update([](Outcome& outcome) {
        outcome.status = Status::Satisfied;
        ++outcome.count;
      });
    };
    if (!options_.cube) return session_.solutions().count(limit(), tally);
    return query::enumerate_in(session_.task(problem()), *options_.cube, limit(), tally);
  }

  Status unique() {
    query::Solutions& solutions = session_.solutions();
    solutions.find_optimum();
    const auto give_next = [this](const ir::Valuation& solution) {
      give(solution);
      session_.cursor = given_;
    };
    while (given_ < std::min<size_t>(solutions.sequence().size(), 2))
      give_next(solutions.sequence()[given_]);
    solutions.extend(2, give_next);
    return given_ == 0   ? Status::Unsatisfiable
           : given_ == 1 ? Status::AllSolutions
                         : Status::Satisfied;
  }

  Status forced() {
    session_.forced = session_.solutions().backbone();
    if (!session_.forced) return Status::Unsatisfiable;
    Solution shared = described(session_.instance(), values_in(*session_.forced), options_);
    record_.update([&](Outcome& outcome) {
      outcome.count = 1;
      outcome.solutions.push_back(std::move(shared));
    });
    return Status::Satisfied;
  }

  bool has_solution() {
    if (problem().objective) {
      return query::enumerate(session_.task(problem()), 1, [](const auto&) {}) == Status::Satisfied;
    }
    session_.solutions().extend(1);
    return !session_.solutions().sequence().empty();
  }

  void explain() {
    find_conflict(session_, [this](std::vector<Culprit> culprits, bool is_minimal) {
      record_.update([&](Outcome& outcome) {
        outcome.conflict = std::move(culprits);
        outcome.is_conflict_minimal = is_minimal;
      });
    });
  }

  /// With nobody watching, only the last improvement is worth describing.
  void improve(const ir::Valuation& solution) {
    if (callbacks_.on_solution) return give(solution, true);
    unshown_best_ = solution;
  }

  void give(const ir::Valuation& solution, bool is_improvement = false) {
    session_.solution = solution;
    session_.forced.reset();
    Solution given = described(session_.instance(), flatten::values_in(solution), options_);
    if (options_.wants_state &&
        (session_.instance().has_output() || session_.instance().has_drawing())) {
      given.state = std::make_shared<State>(
          query::state_of(solution, query::variable_nodes(problem().store)));
    }
    if (options_.exchange && !asked().objective) query::post(solution, asked(), *options_.exchange);
    given_ = is_improvement ? 1 : given_ + 1;
    const bool replaces = is_improvement || (question_ == Question::All && callbacks_.on_solution);
    record_.update([&](Outcome& outcome) {
      if (outcome.status == Status::Unknown) outcome.status = Status::Satisfied;
      outcome.count = given_;
      if (replaces) outcome.solutions.clear();
      outcome.solutions.push_back(given);
      if (!options_.goal && given.objective)
        outcome.objective = solution[problem().objective->term];
    });
    if (callbacks_.on_solution) callbacks_.on_solution(given);
  }

  /// Gives each solution. The outcome is known at the last, well before the threads have ended.
  query::OnSolution giver(uint64_t last) {
    return [this, last](const ir::Valuation& solution) {
      give(solution);
      if (given_ == last) conclude();
    };
  }

  Outcome conclude() {
    Outcome outcome = record_.outcome();
    if (callbacks_.on_outcome && !std::exchange(is_concluded_, true))
      callbacks_.on_outcome(outcome);
    return outcome;
  }

  Session& session_;
  Record& record_;
  Question question_;
  const Options& options_;
  const Callbacks& callbacks_;
  uint64_t given_ = 0;
  std::optional<ir::Valuation> unshown_best_;
  std::optional<ir::Problem> with_goal_;
  bool is_concluded_ = false;
};

}  // namespace

Outcome answer_question(Session& session, Question question, const Options& options,
                        const Callbacks& callbacks) {
  if (options.goal && (question != Question::Solve || options.explains))
    throw Error("a goal goes only with a plain Solve", Fault::Usage);
  if (options.most_solutions == 0U) throw Error("`most_solutions` must be 1 or more", Fault::Usage);
  if (options.gap && question != Question::Solve)
    throw Error("a gap goes only with Solve", Fault::Usage);
  if (options.gap && !(*options.gap >= 0)) throw Error("`gap` must be 0 or more", Fault::Usage);
  if (options.exchange && question != Question::Solve)
    throw Error("an exchange goes only with Solve", Fault::Usage);
  if (options.cube && (question != Question::Count || options.explains))
    throw Error("a cube goes only with a plain Count", Fault::Usage);
  session.set_strategy(options.strategy);
  const TimeLimit limit(session.stop, options.time_limit);
  return Examination(session, question, options, callbacks).run();
}

Outcome settle_question(Session& session, const Findings& findings, const Options& options) {
  if (findings.question != Question::Solve && findings.question != Question::Count)
    throw Error("only Solve and Count can be settled", Fault::Usage);
  session.set_strategy(options.strategy);
  const Callbacks none;
  return Examination(session, findings.question, options, none).settle(findings);
}

Solution described(flatten::Instance& instance, const flatten::TermValues& values,
                   const Options& options) {
  const ir::Problem& problem = instance.problem();
  Solution solution;
  if (options.wants_picture && instance.has_drawing()) solution.picture = instance.draw(values);
  if (options.wants_output && instance.has_output() && values.is_whole)
    solution.output = instance.output(values);
  solution.values = instance.shown(values);
  solution.scale = scale_of(problem);
  if (problem.objective && values.is_whole) solution.objective = values.of(problem.objective->term);
  if (solution.objective) solution.objectives = rank_values(problem.ranks, *solution.objective);
  if (!solution.objectives.empty()) solution.objective = solution.objectives[0];
  return solution;
}

flatten::TermValues values_in(const query::Backbone& forced) {
  return {[&forced](ir::Term term) -> std::optional<int64_t> {
            if (term.node() == 0) return term.is_negated() ? 1 : 0;
            const auto found = forced.find(term);
            return found != forced.end() ? std::optional(found->second) : std::nullopt;
          },
          false};
}

std::vector<PlannedSubsolver> plan_question(Session& session, Question question,
                                            const Strategy& strategy) {
  const ir::Problem& problem = session.instance().problem();
  solve::Task task(problem, solve_options(strategy), session.budget(), session.record.progress);
  task.presolve();
  std::vector<PlannedSubsolver> all;
  const auto add = [&](const solve::Aim& aim) {
    for (const solve::Planned& planned : solve::Portfolio(task, aim).make_plan())
      all.push_back(
          {planned.name, planned.share, planned.delay, std::string(planned.reason), aim.minimises});
  };
  const bool optimises = problem.objective && question != Question::Explain;
  add({.minimises = optimises});
  // The plan for the optimal solutions does not depend on what they cost.
  if (optimises && question != Question::Solve) add({.most_cost = 0});
  return all;
}

}  // namespace gsolve::library
