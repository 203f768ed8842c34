#include <algorithm>
#include <array>

#include "lp/branch_and_cut.hpp"
#include "relax/restriction.hpp"
#include "solve/benders.hpp"

namespace gsolve::solve {
namespace {

/// Improves solutions on the relaxation. It takes turns at diving through the whole model, and at
/// branch and cut on neighbourhoods of the best solution.
class Diving final : public Subsolver {
 public:
  explicit Diving(Assignment assignment) : Subsolver(std::move(assignment)) {
    for (Record& record : kinds_) record.size = params().first_sub_mip;
  }

  void run(Effort /*slice*/) override {
    if (!tree_) start();
    const uint64_t before = solutions();
    tree_->step();
    if (solutions() > before) {
      task().context.count(kNames[kind_]);
      effort_at_success_ = effort();
      ++kinds_[kind_].successes;
    }
    const bool is_spent = kind_ == kDive
                              ? tree_->nodes() > part_.rows.size() || solutions() > before
                              : tree_->nodes() > params().sub_mip_nodes;
    if (tree_->is_exhausted() || is_spent) finish();
  }

  Effort effort() const override {
    return earlier_ + (tree_ ? tree_->effort() : 0) + subproblem_.effort() +
           lp::kEffortOfStep * static_cast<double>(restrictor_.work());
  }

  double share() const override {
    if (subproblem_.refutations() > params().lp_few_refutations + 2 * subproblem_.acceptances())
      return Subsolver::share() / 64;
    const Effort patience = std::max(params().diving_patience * model_.size(),
                                     params().local_patience * effort_at_success_);
    const double part = 1 / std::clamp(effort() / patience, 1.0, 16.0);
    // A wide gap is what it is for. If it cannot narrow that, the relaxation is probably at fault.
    const bool has_failed = solutions() == 0 && effort() > patience;
    return Subsolver::share() * (has_failed ? std::min(part, relaxation().credit()) : part);
  }

 private:
  enum Kind : uint8_t { kDive, kRins, kAround };
  static constexpr std::string_view kNames[] = {"dive", "RINS", "rows freed"};

  struct Record {
    Effort effort = 0;
    double successes = 0;
    /// The columns that a neighbourhood frees. It settles where about half are searched whole.
    double size = 0;
  };

  void start() {
    const std::shared_ptr<const ir::Valuation> best = shared().best();
    const std::shared_ptr<const Relaxation::Point> point = relaxation().point();
    const auto load = [this](Kind kind) {
      return kinds_[kind].effort / (1 + kinds_[kind].successes) *
             (kind == kDive ? params().dive_rarity : 1);
    };
    kind_ = !best ? kDive : std::ranges::min({kDive, point ? kRins : kAround, kAround}, {}, load);
    started_ = effort();
    std::vector<relax::Range> bounds = model_.bounds;
    if (kind_ != kDive) {
      const relax::Point solution = relax::point_of(model_, *best);
      double& size = kinds_[kind_].size;
      size =
          std::clamp(size, 2.0, 2.0 + static_cast<double>(restrictor_.support_of(solution).size()));
      std::vector<double> values(model_.size());
      for (const auto& [column, value] : kind_ == kRins ? *point : Relaxation::Point())
        values[column] = value;
      bounds = kind_ == kRins
                   ? restrictor_.between(solution, values, static_cast<size_t>(size), random_)
                   : restrictor_.around(solution, static_cast<size_t>(size), random_);
    }
    part_ = restrictor_.within(std::move(bounds));
    lp::Settings settings{{lp::Keep::OneOptimal}, task().context};
    if (kind_ == kDive) settings.dive_seed = random_.next();
    tree_ = std::make_unique<lp::BranchAndCut>(part_, subproblem_, std::move(settings));
  }

  void finish() {
    kinds_[kind_].effort += effort() - started_;
    const double growth = params().neighbourhood_growth;
    kinds_[kind_].size *= tree_->is_exhausted() ? growth : 1 / growth;
    earlier_ += std::exchange(tree_, nullptr)->effort();
  }

  const relax::LinearModel& model_ = *relaxation().model();
  BendersSubproblem subproblem_{*this};
  relax::Restrictor restrictor_{model_};
  local::Random random_{task().options.seed};
  std::array<Record, 3> kinds_;
  Kind kind_ = kDive;
  relax::LinearModel part_;
  std::unique_ptr<lp::BranchAndCut> tree_;
  Effort earlier_ = 0;
  Effort started_ = 0;
  Effort effort_at_success_ = 0;
};

std::unique_ptr<Subsolver> make_diving(Assignment assignment) {
  const relax::LinearModel* model = assignment.relaxation.model();
  if (model == nullptr || model->is_infeasible) return nullptr;
  return make_subsolver<Diving>(std::move(assignment));
}

}  // namespace

const Method kDiving{"diving", false, make_diving};

}  // namespace gsolve::solve
