#include "search/optimisers/teams.hpp"

#include <cmath>
#include <utility>

#include "search/bounds.hpp"
#include "search/duel.hpp"
#include "search/optimisers/on_relaxation.hpp"
#include "search/optimisers/team.hpp"

namespace gsolve::search {
namespace {

/// The pursuit of a solution that beats the incumbent.
class Improvement final : public Pursuit {
 public:
  Improvement(Task task, Incumbent& incumbent) : task_(std::move(task)), incumbent_(incumbent) {
    task_.options.encoding.keeps_direction = true;
  }

  std::optional<Wide> cutoff() const override {
    const std::optional<Wide> best = incumbent_.range().best;
    return best ? std::optional(-*best - 1) : std::nullopt;
  }
  std::optional<ir::Valuation> best() const override {
    return incumbent_.range().best ? std::optional(incumbent_.solution()) : std::nullopt;
  }
  bool offer(const ir::Valuation& solution) override { return incumbent_.offer(solution); }
  void raise_floor(Wide cost) override { incumbent_.refute(-cost + 1); }
  void end() override { incumbent_.refute_all(); }
  /// Not an optimiser's, whose adders for the objective would slow each check.
  Engine& engine() override { return engine_ ? *engine_ : engine_.emplace(task_); }
  void bind_engine() override {
    const std::optional<Wide> best = incumbent_.range().best;
    if (!best || std::exchange(beaten_, *best) == *best) return;
    Bounds(engine(), incumbent_.objective()).require(*best + 1);
  }

 private:
  Task task_;
  Incumbent& incumbent_;
  std::optional<Engine> engine_;
  Wide beaten_ = Incumbent::kNoScore;
};

class TeamOptimiser final : public Optimiser {
 public:
  using Make = std::unique_ptr<Optimiser> (*)(const Task&, Incumbent&);

  TeamOptimiser(Task task, Incumbent& incumbent)
      : task_(std::move(task)),
        incumbent_(incumbent),
        reading_(task_, incumbent.objective()),
        outlook_(outlook_of(task_, reading_, incumbent.objective())),
        rivalry_(rivalry_of(task_)),
        pursuit_(
            rivalry_.clauses_delay > 0 && !rivalry_.may_creep ? with_native_integers(task_) : task_,
            incumbent),
        workbench_(task_, reading_, pursuit_, lp::Keep::OneOptimal),
        team_(workbench_, [&incumbent] {
          const Incumbent::Range range = incumbent.range();
          return range.best ? static_cast<double>(range.ceiling - *range.best) : INFINITY;
        }) {}

  const Outlook& outlook() const { return outlook_; }
  const Rivalry& rivalry() const { return rivalry_; }

  void add_sat(Make make, double delay) {
    team_.add_rival([this, make] { return make(task_, incumbent_); }, delay);
  }
  void add_native(Make make, double delay) {
    team_.add_rival([this, make] { return make(with_native_integers(task_), incumbent_); }, delay);
  }
  void add_improver(double delay) {
    team_.add([this] { return make_improver(workbench_, outlook_); },
              delay + task_.options.encoding.thresholds.local_search_delay);
  }
  /// With `is_only_prover`, the SAT search stands in if it does not apply.
  void add_relaxer(double delay, bool is_only_prover) {
    team_.add(
        [this, is_only_prover] {
          std::unique_ptr<Optimiser> relaxer = make_relaxer(workbench_, outlook_);
          return relaxer || !is_only_prover ? std::move(relaxer) : make_strider(task_, incumbent_);
        },
        delay);
  }

  void step() override { team_.step(); }
  double effort() const override { return team_.effort(); }

 private:
  Task task_;
  Incumbent& incumbent_;
  Reading reading_;
  Outlook outlook_;
  Rivalry rivalry_;
  Improvement pursuit_;
  Workbench workbench_;
  Team team_;
};

}  // namespace

std::unique_ptr<Optimiser> make_auto_team(const Task& task, Incumbent& incumbent) {
  constexpr TeamOptimiser::Make kLanes[] = {make_strider, make_linear, make_strider, make_bisector,
                                            make_linear};
  const uint32_t lane = task.options.lane;
  const TeamOptimiser::Make make_sat = kLanes[lane % std::size(kLanes)];
  if (lane > 1) return make_sat(task, incumbent);
  auto team = std::make_unique<TeamOptimiser>(task, incumbent);
  const Outlook outlook = team->outlook();
  const Rivalry rivalry = team->rivalry();
  const bool is_short = outlook.kind == relax::SumKind::Short;
  if (is_short && !rivalry.tries_native) return make_sat(task, incumbent);

  // With a second thread, the first is left to the method that leads.
  const bool is_alone = task.options.threads == 1;
  const bool leads = lane == 0;
  const bool has_relaxer = is_alone || leads == outlook.relaxation_leads;
  const bool has_sat = is_alone || !leads || !outlook.relaxation_leads;
  if (rivalry.tries_native && has_sat) team->add_native(make_strider, rivalry.native_delay);
  if (has_sat)
    team->add_sat(outlook.relaxation_leads ? make_strider : make_sat,
                  std::max(outlook.sat_delay, rivalry.clauses_delay));
  if (is_short) return team;
  if (has_relaxer || !leads) team->add_improver(outlook.relaxation_delay);
  if (has_relaxer) team->add_relaxer(outlook.relaxation_delay, !has_sat);
  const double core_delay = 2 * outlook.sat_delay + outlook.relaxation_delay;
  if (outlook.suits_cores && (is_alone || !leads)) {
    if (rivalry.tries_native) team->add_native(make_core_search, core_delay + rivalry.native_delay);
    team->add_sat(make_core_search, core_delay + 2 * rivalry.clauses_delay);
  }
  return team;
}

std::unique_ptr<Optimiser> make_lp_team(const Task& task, Incumbent& incumbent) {
  auto team = std::make_unique<TeamOptimiser>(task, incumbent);
  team->add_improver(0);
  team->add_relaxer(0, true);
  return team;
}

std::unique_ptr<Optimiser> make_local_team(const Task& task, Incumbent& incumbent) {
  auto team = std::make_unique<TeamOptimiser>(task, incumbent);
  team->add_improver(0);
  team->add_sat(make_strider, team->outlook().sat_delay);
  return team;
}

std::unique_ptr<Optimiser> make_core_team(const Task& task, Incumbent& incumbent) {
  Reading reading(task, incumbent.objective());
  const bool suits = outlook_of(task, reading, incumbent.objective()).suits_cores;
  return suits ? make_core_search(task, incumbent) : make_strider(task, incumbent);
}

}  // namespace gsolve::search
