#include "search/optimisers/tightener.hpp"

namespace gsolve::search {
namespace {

/// Asks for any improvement.
class Linear final : public Tightener {
 public:
  Linear(const Task& task, Incumbent& incumbent) : Tightener(task, incumbent, true) {}

 private:
  void tighten(const Incumbent::Range& range) override {
    const Wide best = range.best.value_or(0);
    attempt(best, 1, [&](Lit guard) {
      return engine_.task().options.threads == 1
                 ? engine_.solve({&guard, 1})
                 : engine_.solve({&guard, 1}, kTurnRounds, next_turn(best));
    });
  }
};

/// Halves the open range.
class Bisector final : public Tightener {
 public:
  Bisector(const Task& task, Incumbent& incumbent) : Tightener(task, incumbent, false) {}

 private:
  void tighten(const Incumbent::Range& range) override {
    const Wide best = range.best.value_or(0);
    attempt(best, range.half_gap(), [&](Lit guard) { return solve_until_beaten(best, guard); });
  }
};

/// Halves it with a fresh solver each time, as Picat does.
class Restarter final : public Optimiser {
 public:
  Restarter(Task task, Incumbent& incumbent) : task_(std::move(task)), incumbent_(incumbent) {}

  void step() override {
    const Incumbent::Range range = incumbent_.range();
    if (range.is_closed()) return;
    const Wide target = range.best.value_or(0) + range.half_gap();
    Engine engine(task_);
    Bounds bounds(engine, incumbent_.objective());
    if (range.best) bounds.require(target);
    const Answer answer = engine.solve();
    effort_ += engine.effort();
    if (answer == Answer::Satisfiable) {
      incumbent_.offer(engine.solution());
    } else {
      incumbent_.refute(range.best ? target : Incumbent::kNoScore + 1);
    }
  }

  double effort() const override { return effort_; }

 private:
  Task task_;
  Incumbent& incumbent_;
  double effort_ = 0;
};

}  // namespace

std::unique_ptr<Optimiser> make_linear(const Task& task, Incumbent& incumbent) {
  return std::make_unique<Linear>(task, incumbent);
}

std::unique_ptr<Optimiser> make_bisector(const Task& task, Incumbent& incumbent) {
  return std::make_unique<Bisector>(task, incumbent);
}

std::unique_ptr<Optimiser> make_restarter(const Task& task, Incumbent& incumbent) {
  return std::make_unique<Restarter>(task, incumbent);
}

}  // namespace gsolve::search
