#include <algorithm>
#include <utility>

#include "search/incumbent.hpp"
#include "search/neighbourhoods.hpp"
#include "search/portfolio.hpp"

namespace gsolve::search {
namespace {

// A long stride is a gamble, so it gets only so much effort.
constexpr int64_t kStrideConflicts = 1'000;
constexpr int64_t kStrideRounds = 200;

/// Puts bounds on the objective's score in one engine.
class Bounds {
 public:
  Bounds(Engine& engine, const ir::Objective& objective)
      : engine_(engine),
        maximise_(objective.maximise),
        sum_(engine.encoder().terms().sum(objective.term)) {}

  void require(Wide score, Lit guard = sat::kTrue) {
    return maximise_ ? sum_.at_least(score, guard) : sum_.at_most(-score, guard);
  }

  /// Where the objective counts the vertices of a graph constraint, cuts can enforce a bound with
  /// no counter: a component that is too small is no part of any better solution.
  bool require_by_cuts(Wide score) {
    if (!maximise_ || sum_.counted().empty()) return false;
    return std::ranges::any_of(engine_.encoder().refiners(), [&](const auto& refiner) {
      return refiner->require_count(sum_.counted(), narrow(score - sum_.lo()));
    });
  }

 private:
  Engine& engine_;
  bool maximise_;
  encode::LinearSum& sum_;
};

Wide halfway(const Incumbent::Range& range) {
  return (range.ceiling - range.best.value_or(0) + 1) / 2;
}

void improve_by_restarts(const Task& task, Incumbent& incumbent) {
  while (!incumbent.is_done()) {
    const Incumbent::Range range = incumbent.range();
    if (range.is_closed()) return;
    const Wide target = range.best.value_or(0) + halfway(range);
    Engine engine(task);
    Bounds(engine, incumbent.objective()).require(target);
    if (engine.solve() == Answer::Satisfiable) {
      incumbent.offer(engine.solution());
    } else {
      incumbent.refute(target);
    }
  }
}

/// Improves for as long as cuts alone keep up.
void improve_by_cuts(Engine& engine, Bounds& bounds, Incumbent& incumbent) {
  constexpr int64_t kPatience = 400;
  constexpr int kMostImprovements = 60;
  for (int i = 0; i < kMostImprovements && !incumbent.is_done(); ++i) {
    const Wide target = incumbent.range().best.value_or(0) + 1;
    if (!bounds.require_by_cuts(target)) return;
    const Answer answer = engine.solve({}, kPatience);
    if (answer == Answer::Unknown) return;
    if (answer == Answer::Satisfiable) incumbent.offer(engine.solution());
    if (answer == Answer::Unsatisfiable) incumbent.refute(target);
  }
}

/// Looks for any improvement: by turns near the best solution, and everywhere.
class Climber {
 public:
  Climber(Engine& engine, Incumbent& incumbent)
      : engine_(engine), incumbent_(incumbent), neighbourhoods_(engine) {}

  /// Unknown if another thread improves first.
  Answer step(Wide best, Lit guard) {
    constexpr int64_t kLongestTurn = 50'000;
    const Options& options = engine_.task().options;
    const bool searches_nearby = options.stepping == Stepping::Auto && options.command.empty();
    if (!searches_nearby && options.threads == 1) return engine_.solve({&guard, 1});
    for (int64_t turn = kStrideConflicts; incumbent_.range().best == best;
         turn = std::min(2 * turn, kLongestTurn)) {
      if (!is_nearby_ahead_) {
        const Answer answer = engine_.solve({&guard, 1}, kStrideRounds, turn);
        if (answer != Answer::Unknown) return answer;
      }
      if (!searches_nearby) continue;
      is_nearby_ahead_ =
          neighbourhoods_.search(incumbent_.solution(), turn / (1 + nearby_failures_));
      nearby_failures_ = is_nearby_ahead_ ? 0 : nearby_failures_ + 1;
      if (is_nearby_ahead_) return Answer::Satisfiable;
    }
    return Answer::Unknown;
  }

  bool is_nearby_ahead() const { return is_nearby_ahead_; }

 private:
  Engine& engine_;
  Incumbent& incumbent_;
  Neighbourhoods neighbourhoods_;
  bool is_nearby_ahead_ = false;
  int64_t nearby_failures_ = 0;
};

void improve_by_bounds(Engine& engine, Bounds& bounds, Incumbent& incumbent) {
  const Stepping stepping = engine.task().options.stepping;
  Climber climber(engine, incumbent);
  std::optional<Wide> required;
  for (Wide stride = 1; !incumbent.is_done();) {
    const Incumbent::Range range = incumbent.range();
    const Wide best = range.best.value_or(0);
    // Another thread may have just closed the range.
    if (range.is_closed()) return;
    if (std::exchange(required, best + 1) != best + 1) {
      bounds.require(best + 1);
      bounds.require_by_cuts(best + 1);
    }
    stride = stepping == Stepping::Bisect ? halfway(range) : std::min(stride, halfway(range));
    const Lit guard = stride == 1 ? sat::kTrue : engine.formula().fresh();
    if (stride > 1) bounds.require(best + stride, guard);
    const Answer answer = stride > 1 && stepping == Stepping::Auto
                              ? engine.solve({&guard, 1}, kStrideRounds, kStrideConflicts)
                              : climber.step(best, guard);
    if (answer == Answer::Satisfiable) incumbent.offer(engine.solution());
    if (answer == Answer::Unsatisfiable) incumbent.refute(best + stride);
    if (stride > 1 && answer != Answer::Satisfiable) engine.formula().add({~guard});
    if (stepping != Stepping::Auto) continue;
    const bool may_lengthen = answer == Answer::Satisfiable && !climber.is_nearby_ahead();
    stride = may_lengthen                ? 2 * stride
             : answer == Answer::Unknown ? 1
                                         : std::max<Wide>(stride / 4, 1);
  }
}

}  // namespace

void require_objective(Engine& engine, const ir::Objective& objective, int64_t value) {
  Bounds bounds(engine, objective);
  const Wide score = Wide{value} * (objective.maximise ? 1 : -1);
  bounds.require(score);
  bounds.require_by_cuts(score);
}

void improve(const Task& task, Incumbent& incumbent) {
  Engine engine(task);
  const bool is_incremental = task.options.stepping != Stepping::Restart;
  Bounds bounds(engine, incumbent.objective());
  if (engine.solve() != Answer::Satisfiable) return;
  incumbent.offer(engine.solution());
  if (!is_incremental) return improve_by_restarts(task, incumbent);
  if (task.options.stepping != Stepping::Bisect) improve_by_cuts(engine, bounds, incumbent);
  improve_by_bounds(engine, bounds, incumbent);
}

Status optimise(const Task& task, const ir::Objective& objective, uint64_t limit,
                const OnSolution& report) {
  Incumbent incumbent(task, objective, limit, report);
  race(task, [&](const Task& own, const Claim& claim) {
    improve(own, incumbent);
    claim();
  });
  incumbent.rethrow_failure();
  const Incumbent::Range range = incumbent.range();
  return !range.best         ? Status::Unsatisfiable
         : range.is_closed() ? Status::Optimal
                             : Status::Satisfied;
}

}  // namespace gsolve::search
