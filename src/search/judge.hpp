#pragma once

#include "lp/referee.hpp"
#include "relax/decoding.hpp"
#include "search/pursuit.hpp"

namespace gsolve::search {

/// Holds a point of the relaxation to the whole problem. It first tries the values that the point
/// gives the variables, which needs no encoding. Failing that, the SAT engine completes the point
/// or says which part of it is wrong.
class Judge final : public lp::Referee {
 public:
  Judge(const Task& task, const relax::Definitions& definitions, const relax::LinearModel& model,
        Pursuit& pursuit)
      : task_(task), definitions_(definitions), model_(model), pursuit_(pursuit) {}

  std::optional<Wide> cutoff() const override;
  lp::Verdict check(std::span<const lp::Image> images, std::span<const int64_t> values,
                    int patience) override;

  /// Each of these three returns whether it found a wanted solution. This one offers the point's
  /// values.
  bool try_directly(const relax::Point& point);
  /// The engine chooses all but the values of `held`.
  bool complete(const relax::Point& point, std::span<const relax::Column> held);
  /// The same, but it lets go of the columns that turn out to be wrong.
  bool repair(const relax::Point& point, std::vector<relax::Column> held);

  double effort() const { return effort_; }
  /// Of `check`.
  uint64_t acceptances() const { return acceptances_; }
  uint64_t refutations() const { return refutations_; }

 private:
  using Points = std::vector<relax::Point>;

  /// A verdict's core is of columns here. It is Undecided also if the solution is not wanted.
  lp::Verdict ask_engine(const relax::Point& point, std::span<const relax::Column> held,
                         int patience);
  /// `held` has the numbers of images, and `points` each way of giving them their values.
  lp::Verdict ask_engine(const Points& points, std::span<const lp::Image> images,
                         std::vector<uint32_t> held, int patience);
  lp::Verdict decide(std::span<const lp::Image> images, std::span<const int64_t> values,
                     int patience);

  const Task& task_;
  const relax::Definitions& definitions_;
  const relax::LinearModel& model_;
  Pursuit& pursuit_;
  double effort_ = 0;
  bool has_asked_ = false;
  uint64_t acceptances_ = 0;
  uint64_t refutations_ = 0;
};

/// A literal that holds exactly when the quantity has that value.
Lit has_value(Engine& engine, const relax::Quantity& quantity, int64_t value);

}  // namespace gsolve::search
