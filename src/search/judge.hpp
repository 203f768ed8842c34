#pragma once

#include <unordered_map>

#include "lp/referee.hpp"
#include "relax/definitions.hpp"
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

  /// Offers the point's values, and returns whether they were a wanted solution.
  bool try_directly(const relax::Point& point);
  /// Has the engine look for a solution that gives the decisive images these values. Undecided also
  /// if it finds one that is not wanted.
  lp::Verdict ask_engine(std::span<const lp::Image> images, std::span<const int64_t> values,
                         int patience);

  double effort() const { return effort_; }
  uint64_t refutations() const { return refutations_; }

 private:
  /// A literal that holds exactly when a column of the model has that value.
  Lit has_value(relax::Column column, int64_t value);
  void append_literals(const lp::Image& image, int64_t value, std::vector<Lit>& lits);

  const Task& task_;
  const relax::Definitions& definitions_;
  const relax::LinearModel& model_;
  Pursuit& pursuit_;
  /// By the first of two merged arcs: that exactly one of them is chosen.
  std::unordered_map<relax::Column, Lit> one_of_two_;
  double effort_ = 0;
  bool has_asked_ = false;
  uint64_t refutations_ = 0;
};

}  // namespace gsolve::search
