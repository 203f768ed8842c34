#include <algorithm>
#include <numeric>

#include "partition/bound/enumeration.hpp"
#include "solve/partitions.hpp"

namespace gsolve::solve {
namespace {

using partition::Enumeration;
using partition::Label;
using partition::Labels;

/// Lists the plans of the instance, and finds for each all the wanted solutions that have its
/// labels.
class PartitionBound final : public Subsolver {
 public:
  explicit PartitionBound(Assignment assignment) : Subsolver(std::move(assignment)) { start(); }

  void run(Effort slice) override {
    if (generation_ != shared().generation()) start();
    const uint64_t nodes = enumeration_->nodes();
    for (const Effort end = effort() + std::min(slice, params().first_turn);
         effort() < end && !shared().is_over();) {
      if (!renaming_.empty()) {
        settle();
        continue;
      }
      const Enumeration::Result result = enumeration_->run(shared().cutoff(), end - effort());
      if (result == Enumeration::Result::Exhausted) {
        task().context.count("districts exhausted");
        exhaust();
      } else {
        raise_bound(enumeration_->bound());
      }
      if (result != Enumeration::Result::Plan) break;
      renaming_.resize(reading_.instance.labels);
      std::iota(renaming_.begin(), renaming_.end(), 0);
    }
    task().progress.branches += enumeration_->nodes() - nodes;
  }

  Effort effort() const override {
    return earlier_ + (enumeration_ ? enumeration_->effort() : 0) + judge_.effort() +
           0.0015 * static_cast<double>(trial_.work());
  }

  double share() const override {
    const double full = Subsolver::share();
    if (effort() < params().prover_fair_try) return full;
    // The instance lacks a rule that matters.
    if (2 * enumeration_->effort() < effort() - earlier_ &&
        refutations_ > params().lp_few_refutations + 2 * solutions())
      return full / 16;
    const auto [best, bound] = shared().range();
    if (!best) return full / 4;
    const double gap = static_cast<double>(*best - bound) /
                       std::max(static_cast<double>(*best - std::min<Wide>(first_bound_, 0)), 1.0);
    const double width = gap / params().closable_district_gap;
    return full / std::clamp(width * width, 1.0, 8.0);
  }

 private:
  /// What it has listed may be wanted again once the nogoods are forgotten.
  void start() {
    const auto encoding = task().timing(&Progress::encoding);
    if (enumeration_) earlier_ += std::exchange(enumeration_, nullptr)->effort();
    generation_ = shared().generation();
    renaming_.clear();
    enumeration_ = std::make_unique<Enumeration>(
        reading_.instance,
        Enumeration::Scope{reading_.instance.allowed, reading_.is_twin, shared().aim().minimises,
                           params().most_pattern_cells},
        task().context);
  }

  /// Takes one step with the plan in hand.
  void settle() {
    Labels labels = enumeration_->plan();
    for (Label& label : labels) label = renaming_[label];
    const partition::Projection& projection = reading_.projection;
    bool is_settled = false;
    if (patience_ == 0 && projection.free.empty()) {
      trial_.assign({labels});
      if (!trial_.is_feasible() || trial_.cost() > shared().cutoff().value_or(trial_.cost()))
        return ++refutations_, renaming_.clear();
      is_settled = judge_.propose({labels}) != PlanJudge::Verdict::Broken &&
                   (shared().aim().minimises || projection.decides_shown);
    }
    if (!is_settled) {
      const Answer answer = judge_.complete(labels, patience_);
      patience_ = answer == Answer::Satisfiable ? std::max(patience_, 1) : patience_ + 1;
      if (answer != Answer::Unsatisfiable) return;
      ++refutations_;
    }
    patience_ = 0;
    if (shared().nogood_count() == 0 || !rename()) renaming_.clear();
  }

  /// Goes on to the next way of exchanging twins. Those with no vertex stay in order.
  bool rename() {
    const Labels& plan = enumeration_->plan();
    for (Label first = 0, end = 1; first < renaming_.size(); first = end++) {
      while (end < renaming_.size() && reading_.is_twin[end] != 0) ++end;
      Label used = first;
      while (used < end && std::ranges::find(plan, used) != plan.end()) ++used;
      std::reverse(renaming_.begin() + used, renaming_.begin() + end);
      if (std::next_permutation(renaming_.begin() + first, renaming_.begin() + end)) return true;
    }
    return false;
  }

  const partition::Reading& reading_ = *partitions().reading();
  PlanJudge judge_{*this};
  partition::Districts trial_{reading_};
  std::unique_ptr<Enumeration> enumeration_;
  Wide first_bound_ = shared().range().bound;
  uint64_t generation_ = 0;
  /// By label of the enumeration's plan. It is empty unless that is in hand.
  Labels renaming_;
  int patience_ = 0;
  uint64_t refutations_ = 0;
  Effort earlier_ = 0;
};

std::unique_ptr<Subsolver> make_partition_bound(Assignment assignment) {
  const partition::Reading* reading = assignment.partitions.reading();
  if (reading == nullptr || !reading->projection.is_relaxation ||
      reading->instance.size > assignment.task.options.params.most_swept_vertices)
    return nullptr;
  return make_subsolver<PartitionBound>(std::move(assignment));
}

}  // namespace

const Method kPartitionBound{"patterns", false, make_partition_bound};

}  // namespace gsolve::solve
