#include "search/workbench.hpp"

#include "gsolve/error.hpp"
#include "relax/budgets.hpp"
#include "relax/reader.hpp"

namespace gsolve::search {

const relax::Definitions* Reading::definitions() {
  try {
    if (!definitions_ && !is_unreadable_) definitions_.emplace(task_.problem, task_.budget);
  } catch (const Error&) {
    is_unreadable_ = true;
  }
  return definitions_ ? &*definitions_ : nullptr;
}

const relax::LinearModel* Reading::model() {
  if (model_ || is_unreadable_) return model_ ? &*model_ : nullptr;
  const StageClock::Spell encoding(task_.progress.encoding, 1.0 / task_.options.threads);
  is_unreadable_ = definitions() == nullptr;
  if (is_unreadable_) return nullptr;
  try {
    relax::LinearModel model = relax::read(task_.problem, objective_, *definitions(), task_.budget);
    if (!objective_) allowance_ = relax::minimise_budget(model);
    if (objective_ || allowance_ || model.is_infeasible) return &model_.emplace(std::move(model));
  } catch (const Error&) {
    // The SAT engine takes any numbers.
  }
  is_unreadable_ = true;
  return nullptr;
}

Judge& Workbench::judge() {
  if (!judge_) judge_.emplace(task_, *reading_.definitions(), *model(), pursuit_);
  return *judge_;
}

lp::BranchAndCut& Workbench::start_tree(bool merges_arcs) {
  const StageClock::Spell encoding(task_.progress.encoding, 1.0 / task_.options.threads);
  const auto count = [this](const lp::Cut& cut) {
    ++task_.progress.cuts;
    task_.options.encoding.count(cut.family);
  };
  tree_.reset();
  tree_ = std::make_unique<lp::BranchAndCut>(
      *model(), judge(), lp::Settings{{keep_, merges_arcs}, task_.budget, count});
  is_exchanged_.assign(tree_->images().size(), false);
  return *tree_;
}

void Workbench::exchange_fixings(Engine& engine) {
  if (!tree_ || engine.encoder().hides_direction()) return;
  const Engine::Encoding encoding(engine);
  sat::Formula& formula = engine.formula();
  const auto literal = [&](relax::Column column) {
    return has_value(engine, model()->quantities[column], 1);
  };
  const std::span<const lp::Image> images = tree_->images();
  for (uint32_t i = 0; i < images.size(); ++i) {
    const lp::Image& image = images[i];
    if (is_exchanged_[i] || !image.is_decisive ||
        model()->bounds[image.source] != relax::Range{0, 1})
      continue;
    const Lit one = literal(image.source);
    const Lit other = image.twin != 0 ? literal(image.twin) : sat::kFalse;
    const relax::Range range = tree_->range_of(image);
    if (range.hi == 0 || range.lo > 0) {
      task_.options.encoding.count("fixing for SAT");
      if (range.lo > 0) formula.add({one, other});
      for (const Lit lit : {one, other}) {
        if (range.hi == 0) formula.add({~lit});
      }
    } else if (formula.is_false(other) && formula.simplified(one).variable() == 0) {
      task_.options.encoding.count("fixing from SAT");
      tree_->assume(i, formula.is_true(one) ? 1 : 0);
    } else {
      continue;
    }
    is_exchanged_[i] = true;
  }
}

}  // namespace gsolve::search
