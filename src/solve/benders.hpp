#pragma once

#include "lp/subproblem.hpp"
#include "solve/relaxation.hpp"

namespace gsolve::solve {

/// Holds a point of the relaxation to the whole problem. It first tries the values that the point
/// gives the variables, which needs no encoding. Failing that, an oracle completes the point or
/// says which part of it is wrong.
class BendersSubproblem final : public lp::Subproblem {
 public:
  /// Its solutions are offered in the owner's name. The relaxation must have a model.
  explicit BendersSubproblem(Subsolver& owner)
      : owner_(owner), model_(*owner.relaxation().model()) {}

  /// The greatest total cost of a wanted solution. `cutoff` is that in the model's units.
  std::optional<Wide> most_cost() const;
  std::optional<Wide> cutoff() const override;
  lp::Verdict check(const lp::Formulation& formulation, std::span<const int64_t> values,
                    int patience) override;

  /// Offers the point's values, and returns whether they were a wanted solution.
  bool try_directly(const relax::Point& point);
  /// The oracle chooses all but the values of `held`. The verdict's core is of columns, and it is
  /// Undecided also if the solution is not wanted.
  lp::Verdict complete(const relax::Point& point, std::span<const relax::Column> held,
                       int patience = 0);

  Effort effort() const { return effort_; }
  /// Of `check`.
  uint64_t acceptances() const { return acceptances_; }
  uint64_t refutations() const { return refutations_; }

 private:
  using Points = std::vector<relax::Point>;

  /// `held` has the numbers of images, and `points` each way of giving them their values.
  lp::Verdict complete(const Points& points, std::span<const lp::Image> images,
                       std::vector<uint32_t> held, int patience);
  lp::Verdict decide(const Points& points, std::span<const lp::Image> images, int patience);

  Subsolver& owner_;
  const relax::LinearModel& model_;

  Effort effort_ = 0;
  uint64_t acceptances_ = 0;
  uint64_t refutations_ = 0;
};

}  // namespace gsolve::solve
