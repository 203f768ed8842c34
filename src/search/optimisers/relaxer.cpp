#include <algorithm>

#include "search/optimisers/on_relaxation.hpp"

namespace gsolve::search {
namespace {

class Relaxer final : public Optimiser {
 public:
  Relaxer(Workbench& workbench, const Outlook& outlook)
      : workbench_(workbench), cost_(workbench.model()->cost), most_promise_(outlook.promise) {
    start(true);
  }

  void step() override {
    const Judge& judge = workbench_.judge();
    const double judged = judge.effort();
    const uint64_t nodes = tree_->nodes();
    tree_->step();
    other_effort_ += judge.effort() - judged;
    workbench_.task().progress.branches += tree_->nodes() - nodes;
    workbench_.task().options.encoding.count("simplex");
    if (tree_->is_exhausted()) return workbench_.pursuit().end();
    workbench_.pursuit().raise_floor(cost_.total(tree_->bound()));
    // Some constraint cares about direction, and merged arcs let it refute only one cycle at a
    // time.
    if (has_merged_ &&
        judge.refutations() > thresholds().refutations_before_directing + 2 * judge.acceptances()) {
      workbench_.task().options.encoding.count("directed restart");
      other_effort_ += tree_->effort();
      start(false);
    }
  }

  double effort() const override { return tree_->effort() + other_effort_; }

  /// Branching closes a small gap, and hardly ever a wide one. At first, though, a wide gap may
  /// only mean a poor solution, which the tree will better.
  double promise() const override {
    constexpr double kFairTryPerPromise = 50'000;
    constexpr uint64_t kFewRefutations = 30;
    if (tree_->is_exhausted()) return most_promise_;
    const double least = most_promise_ / 32;
    // The relaxation lacks a constraint that matters, and the engine has it.
    const Judge& judge = workbench_.judge();
    if (judge.refutations() > kFewRefutations + 2 * judge.acceptances() + tree_->nodes() / 4)
      return 2 * least;
    if (effort() < kFairTryPerPromise * most_promise_) return most_promise_;
    const std::optional<Wide> cutoff = workbench_.pursuit().cutoff();
    if (!cutoff) return 2 * least;
    const Wide floor = cost_.total(tree_->bound());
    const Wide size = std::max(magnitude(*cutoff), magnitude(floor));
    const Wide gap = *cutoff - floor;
    return 10 * gap <= size ? most_promise_ : 4 * gap <= size ? 4 * least : least / 2;
  }

 private:
  const encode::Thresholds& thresholds() const {
    return workbench_.task().options.encoding.thresholds;
  }

  void start(bool merges_arcs) {
    tree_ = &workbench_.start_tree(merges_arcs);
    has_merged_ = std::ranges::any_of(tree_->images(),
                                      [](const lp::Image& image) { return image.twin != 0; });
    if (const std::optional<ir::Valuation> best = workbench_.pursuit().best())
      tree_->suggest(relax::point_of(*workbench_.model(), *best));
  }

  Workbench& workbench_;
  const relax::Cost& cost_;
  double most_promise_;
  lp::BranchAndCut* tree_ = nullptr;
  bool has_merged_ = false;
  double other_effort_ = 0;
};

}  // namespace

std::unique_ptr<Optimiser> make_relaxer(Workbench& workbench, const Outlook& outlook) {
  if (!lp::has_simplex() || workbench.model() == nullptr) return nullptr;
  return std::make_unique<Relaxer>(workbench, outlook);
}

}  // namespace gsolve::search
