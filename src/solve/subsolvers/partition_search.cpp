#include <algorithm>

#include "partition/bound/enumeration.hpp"
#include "partition/search/annealing.hpp"
#include "partition/search/neighbourhood.hpp"
#include "solve/partitions.hpp"

namespace gsolve::solve {
namespace {

using partition::Enumeration;
using partition::Plan;

/// Anneals districts, and between coolings solves neighbourhoods of the best plan exactly.
class PartitionSearch final : public Subsolver {
 public:
  explicit PartitionSearch(Assignment assignment) : Subsolver(std::move(assignment)) {}

  void run(Effort slice) override {
    if (!annealing_.can_run()) return;
    catch_up();
    if (incumbent_ && has_cooled_ && exact_effort_ < params().exact_share * annealing_.effort())
      return search_neighbourhood();
    const uint64_t coolings = annealing_.coolings();
    // The first plan is offered at once, and later ones when that costs little of the time.
    const Effort due = effort_at_check_ +
                       (solutions() > 0 ? params().check_interval * judge_.effort_of_check() : 0);
    for (const Effort end = effort() + std::min(slice, params().longest_turn);
         effort() < end && annealing_.coolings() == coolings &&
         !(annealing_.has_news() && effort() >= due);)
      annealing_.run(std::min(end - effort(), 500.0));
    has_cooled_ = annealing_.coolings() != coolings;
    if (has_cooled_) task().context.count("districts cooled");
    if (annealing_.has_news() && (has_cooled_ || effort() >= due))
      submit(annealing_.take_news().value());
  }

  Effort effort() const override { return annealing_.effort() + judge_.effort() + exact_effort_; }

  double share() const override {
    if (!annealing_.can_run()) return 0;
    const double size = reading_.instance.size;
    const Effort patience =
        std::max(params().district_patience * size * size, 4 * effort_at_success_);
    if (shared().nogood_count() > 0 || shared().aim().most_cost ||
        refusals_ > params().local_few_refusals + 2 * solutions())
      return Subsolver::share() / (effort() < patience ? 16 : 256);
    return Subsolver::share() / std::clamp(effort() / patience, 1.0, params().partition_share);
  }

 private:
  /// Takes in a solution that another method has found, or at first the model's hints.
  void catch_up() {
    const std::shared_ptr<const ir::Valuation> best = shared().best();
    if (!annealing_.has_news() || best != best_) annealing_.set_cutoff(shared().cutoff());
    const bool is_first = !std::exchange(has_started_, true);
    if (std::exchange(best_, best) == best && !is_first) return;
    std::optional<Plan> plan = judge_.plan_of(best.get());
    if (!plan) return;
    annealing_.suggest(*plan);
    if (best) incumbent_ = std::move(plan);
    if (!best) task().context.count("warm start");
  }

  bool submit(const Plan& plan) {
    const PlanJudge::Verdict verdict = judge_.propose(plan);
    const bool is_accepted =
        verdict == PlanJudge::Verdict::Accepted ||
        (verdict == PlanJudge::Verdict::Broken && 4 * judge_.effort() < effort() &&
         judge_.complete(plan.labels, 0) == Answer::Satisfiable);
    effort_at_check_ = effort();
    annealing_.set_cutoff(shared().cutoff());
    if (!is_accepted) return ++refusals_, false;
    task().context.count("district search");
    effort_at_success_ = effort();
    return true;
  }

  void search_neighbourhood() {
    const partition::Instance& instance = reading_.instance;
    const Plan& plan = incumbent_.value();
    Enumeration enumeration(
        instance,
        {partition::neighbourhood_of(instance, plan.labels, static_cast<size_t>(freed_), random_),
         std::vector<uint8_t>(instance.labels), false, params().neighbourhood_cells},
        task().context);
    const Effort before = judge_.effort();
    const uint64_t work = trial_.work();
    const auto spent = [&] {
      return enumeration.effort() + judge_.effort() - before +
             0.0015 * static_cast<double>(trial_.work() - work);
    };
    Enumeration::Result result = Enumeration::Result::Plan;
    while (result == Enumeration::Result::Plan && spent() < params().neighbourhood_effort) {
      const std::optional<Wide> cutoff = shared().cutoff();
      result = enumeration.run(cutoff, params().neighbourhood_effort - spent());
      if (result != Enumeration::Result::Plan) break;
      trial_.assign({enumeration.plan(), plan.free});
      if (trial_.is_feasible() && trial_.cost() <= cutoff && submit(trial_.plan()))
        task().context.count("neighbourhood improved");
    }
    const bool is_solved = result == Enumeration::Result::Exhausted;
    if (is_solved) task().context.count("neighbourhood solved");
    // The size settles where about half are searched whole.
    freed_ = std::clamp(
        is_solved ? freed_ * params().neighbourhood_growth : freed_ / params().neighbourhood_growth,
        2.0, instance.size + 2.0);
    exact_effort_ += spent() - (judge_.effort() - before);
  }

  const partition::Reading& reading_ = *partitions().reading();
  PlanJudge judge_{*this};
  partition::Annealing annealing_{reading_, task().options.seed, task().context};
  partition::Districts trial_{reading_};
  local::Random random_{task().options.seed + 1ULL};
  std::shared_ptr<const ir::Valuation> best_;
  std::optional<Plan> incumbent_;
  bool has_started_ = false;
  bool has_cooled_ = false;
  double freed_ = params().first_neighbourhood;
  uint64_t refusals_ = 0;
  Effort exact_effort_ = 0;
  Effort effort_at_check_ = 0;
  Effort effort_at_success_ = 0;
};

std::unique_ptr<Subsolver> make_partition_search(Assignment assignment) {
  if (assignment.partitions.reading() == nullptr) return nullptr;
  return make_subsolver<PartitionSearch>(std::move(assignment));
}

}  // namespace

const Method kPartitionSearch{"recombination", false, make_partition_search};

}  // namespace gsolve::solve
