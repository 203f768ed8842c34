#include "search/bounds.hpp"

#include <algorithm>

namespace gsolve::search {

Bounds::Bounds(Engine& engine, const ir::Objective& objective)
    : engine_(engine), maximise_(objective.maximise) {
  const Engine::Encoding encoding(engine);
  sum_ = &engine.encoder().terms().sum(objective.term);
}

void Bounds::require(Wide score, Lit guard) {
  const Engine::Encoding encoding(engine_);
  return maximise_ ? sum_->at_least(score, guard) : sum_->at_most(-score, guard);
}

bool Bounds::require_by_cuts(Wide score) {
  if (!maximise_ || sum_->counted().empty()) return false;
  return std::ranges::any_of(engine_.encoder().refiners(), [&](const auto& refiner) {
    return refiner->require_count(sum_->counted(), narrow(score - sum_->lo()));
  });
}

void require_objective(Engine& engine, const ir::Objective& objective, int64_t value) {
  Bounds bounds(engine, objective);
  const Wide score = Wide{value} * (objective.maximise ? 1 : -1);
  bounds.require(score);
  bounds.require_by_cuts(score);
}

}  // namespace gsolve::search
