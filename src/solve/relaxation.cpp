#include "solve/relaxation.hpp"

#include "gsolve/error.hpp"
#include "relax/knapsacks.hpp"
#include "relax/reader.hpp"

namespace gsolve::solve {

const relax::Definitions* Relaxation::definitions() {
  const std::lock_guard lock(reading_);
  try {
    if (!definitions_ && !is_unreadable_) definitions_.emplace(task_.problem, task_.context);
  } catch (const Error&) {
    is_unreadable_ = true;
  }
  return definitions_ ? &*definitions_ : nullptr;
}

const relax::LinearModel* Relaxation::model() {
  const std::lock_guard lock(reading_);
  if (model_ || definitions() == nullptr || is_unreadable_) return model_ ? &*model_ : nullptr;
  const auto encoding = task_.timing(&Progress::encoding);
  try {
    relax::LinearModel model =
        relax::read(task_.problem, objective_, *definitions(), task_.facts->domains, task_.context);
    if (!objective_) capacity_ = relax::minimise_knapsack(model);
    if (objective_ || capacity_ || model.is_infeasible) return &model_.emplace(std::move(model));
  } catch (const Error&) {
    // Clauses take any numbers.
  }
  is_unreadable_ = true;
  return nullptr;
}

void Relaxation::with_oracle(const Subsolver& user, const std::function<void(SyncedOracle&)>& use) {
  const std::lock_guard lock(checking_);
  // If `use` throws, the oracle is not put back.
  std::unique_ptr<SyncedOracle> oracle = std::move(oracle_);
  if (!oracle) {
    Task task = user.task();
    task.options.encoding.keeps_edges = true;
    oracle = std::make_unique<SyncedOracle>(task, user.shared());
    ++oracle_count_;
  }
  use(*oracle);
  oracle_ = std::move(oracle);
}

std::shared_ptr<const Relaxation::Point> Relaxation::point() const {
  const std::lock_guard lock(sharing_);
  return point_;
}

void Relaxation::publish(Point point) {
  const std::lock_guard lock(sharing_);
  point_ = std::make_shared<Point>(std::move(point));
}

std::vector<Relaxation::Fixing> Relaxation::fixings(size_t first) const {
  const std::lock_guard lock(sharing_);
  return {fixings_.begin() + static_cast<ptrdiff_t>(first), fixings_.end()};
}

void Relaxation::publish(std::span<const Fixing> fixings) {
  const std::lock_guard lock(sharing_);
  fixings_.insert(fixings_.end(), fixings.begin(), fixings.end());
}

}  // namespace gsolve::solve
