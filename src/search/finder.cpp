#include "search/finder.hpp"

#include <algorithm>
#include <utility>

#include "search/bounds.hpp"
#include "search/optimisers/on_relaxation.hpp"
#include "search/optimisers/team.hpp"

namespace gsolve::search {

using relax::SumKind;

class Finder::Hunt final : public Pursuit {
 public:
  Hunt(Finder& finder, std::optional<int64_t> optimum)
      : finder_(finder),
        task_(finder.task_),
        objective_(optimum ? task_.problem.objective : std::nullopt),
        optimum_(optimum.value_or(0)),
        reading_(task_, objective_),
        outlook_(outlook_of(task_, reading_, objective_)) {}

  const Outlook& outlook() const { return outlook_; }
  const ir::Valuation& solution() const { return solution_.value(); }

  Answer solve(Lits assumptions) {
    std::vector<Lit> wanted(assumptions.begin(), assumptions.end());
    std::erase(wanted, sat::kTrue);
    // The first search may drop solutions, and takes no notice of the engine's clauses.
    if (!team_ || wanted != assumptions_ || is_untouched_) {
      assumptions_ = std::move(wanted);
      start();
    }
    answer_ = Answer::Unknown;
    while (answer_ == Answer::Unknown) team_->step();
    return answer_;
  }

  std::optional<Wide> cutoff() const override {
    return objective_ ? Wide{optimum_} * (objective_->maximise ? -1 : 1) : reading_.allowance();
  }
  bool offer(const ir::Valuation& solution) override {
    if (objective_ && solution[objective_->term] != optimum_) return false;
    solution_ = solution;
    answer_ = Answer::Satisfiable;
    return true;
  }
  void end() override { answer_ = Answer::Unsatisfiable; }
  Engine& engine() override { return finder_.engine(); }
  void bind_engine() override {
    if (objective_ && !std::exchange(is_optimum_required_, true))
      require_objective(engine(), *objective_, optimum_);
  }
  Lits assumptions() const override { return assumptions_; }
  bool is_in_focus(ir::Term term) const override {
    return !finder_.is_in_focus_.empty() && finder_.is_in_focus_[term.node()];
  }
  bool is_whole_problem() const override { return is_untouched_; }

 private:
  /// The SAT search's part.
  class Turns final : public Optimiser {
   public:
    explicit Turns(Hunt& hunt)
        : hunt_(hunt), effort_before_(hunt.finder_.engine_ ? hunt.engine().effort() : 0) {
      hunt.bind_engine();
    }

    void step() override {
      constexpr int64_t kRounds = 200;
      constexpr int64_t kConflicts = 2'000;
      constexpr int64_t kLongest = 32;
      const Answer answer =
          hunt_.engine().solve(hunt_.assumptions_, length_ * kRounds, length_ * kConflicts);
      if (answer == Answer::Satisfiable) hunt_.offer(hunt_.engine().solution());
      if (answer == Answer::Unsatisfiable) hunt_.end();
      if (answer == Answer::Unknown) length_ = std::min(2 * length_, kLongest);
    }
    double effort() const override { return hunt_.engine().effort() - effort_before_; }

   private:
    Hunt& hunt_;
    double effort_before_;
    int64_t length_ = 1;
  };

  void start() {
    team_.reset();
    is_untouched_ = !finder_.engine_;
    const lp::Keep keep = objective_      ? lp::Keep::Optimal
                          : is_untouched_ ? lp::Keep::OneOptimal
                                          : lp::Keep::All;
    Workbench& workbench = workbench_.emplace(task_, reading_, *this, keep);
    team_.emplace(workbench);
    team_->add([this] { return std::make_unique<Turns>(*this); }, outlook_.sat_delay);
    if (is_untouched_)
      team_->add([&] { return make_improver(workbench, outlook_); },
                 outlook_.relaxation_delay + task_.options.encoding.thresholds.local_search_delay);
    team_->add(
        [&] { return engine_hides_direction() ? nullptr : make_relaxer(workbench, outlook_); },
        outlook_.relaxation_delay);
  }

  bool engine_hides_direction() { return finder_.engine_ && engine().encoder().hides_direction(); }

  Finder& finder_;
  const Task& task_;
  std::optional<ir::Objective> objective_;
  int64_t optimum_;
  Reading reading_;
  Outlook outlook_;
  bool is_optimum_required_ = false;
  bool is_untouched_ = true;
  std::vector<Lit> assumptions_;
  std::optional<Workbench> workbench_;
  std::optional<Team> team_;
  Answer answer_ = Answer::Unknown;
  std::optional<ir::Valuation> solution_;
};

Finder::Finder(const Task& task, std::optional<int64_t> optimum)
    : task_(task), hunt_(std::make_unique<Hunt>(*this, optimum)) {
  const Outlook outlook = hunt_->outlook();
  task_.options.encoding.keeps_direction = outlook.relaxation_leads;
  if (outlook.kind == SumKind::Short) hunt_.reset();
  if (!hunt_) rivalry_ = rivalry_of(task_);
  // Clauses have no cheap way to an optimum that native integers have found.
  if (optimum && rivalry_.clauses_delay > 0 && !rivalry_.may_creep)
    task_.options = with_native_integers(task_).options;
  if (!outlook.relaxation_leads && !rivalry_.tries_native) engine();
  if (const auto& objective = task_.problem.objective; !hunt_ && objective && optimum)
    require_objective(engine(), *objective, *optimum);
}

Finder::~Finder() = default;

Engine& Finder::engine() {
  if (!engine_) engine_ = std::make_unique<Engine>(task_);
  return *engine_;
}

void Finder::focus_on(std::span<const ir::Term> terms) {
  is_in_focus_.assign(task_.problem.store.size(), false);
  for (const ir::Term term : terms) is_in_focus_[term.node()] = true;
}

Answer Finder::solve_by_duel() {
  Answer answer = Answer::Unknown;
  std::tie(engine_, answer) = duel(task_, rivalry_);
  if (rivalry_.may_creep && engine_->formula().theory() != nullptr) {
    if (answer == Answer::Satisfiable) first_ = engine_->solution();
    engine_.reset();
  }
  return answer;
}

Answer Finder::solve(Lits assumptions) {
  const bool is_first =
      !engine_ && std::ranges::count(assumptions, sat::kTrue) == std::ssize(assumptions);
  first_.reset();
  if (is_first && rivalry_.tries_native) return solve_by_duel();
  return hunt_ ? hunt_->solve(assumptions) : engine().solve(assumptions);
}

Answer Finder::try_engine(Lits assumptions, int64_t most_rounds, int64_t most_conflicts) {
  first_.reset();
  return engine().solve(assumptions, most_rounds, most_conflicts);
}

const ir::Valuation& Finder::solution() const {
  if (first_) return *first_;
  return hunt_ ? hunt_->solution() : engine_->solution();
}

}  // namespace gsolve::search
