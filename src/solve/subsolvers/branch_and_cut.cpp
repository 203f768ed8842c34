#include <algorithm>
#include <utility>

#include "lp/branch_and_cut.hpp"
#include "solve/benders.hpp"

namespace gsolve::solve {
namespace {

class TreeSearch final : public Subsolver {
 public:
  explicit TreeSearch(Assignment assignment) : Subsolver(std::move(assignment)) { start(); }

  void run(Effort /*slice*/) override {
    if (keep_ != wanted_keep() || generation_ != shared().generation()) start();
    const uint64_t nodes = tree_->nodes();
    const uint64_t points = tree_->points();
    tree_->step();
    task().progress.branches += tree_->nodes() - nodes;
    task().context.count("simplex");
    relaxation().set_credit(share() / Subsolver::share());
    // What it has dropped may have become the only solutions that are wanted.
    if (keep_ != wanted_keep()) return;
    if (tree_->is_exhausted()) return exhaust();
    raise_bound(model_.cost.total(tree_->bound()));
    if (tree_->points() != points) share_point();
    if (shared().aim().minimises) share_fixings();
    // Some constraint cares about direction, and merged arcs let it refute only one cycle at a
    // time.
    if (merges_arcs_ && subproblem_.refutations() >
                            params().refutations_before_directing + 2 * subproblem_.acceptances()) {
      task().context.count("directed restart");
      merges_arcs_ = false;
      start();
    }
  }

  Effort effort() const override {
    return earlier_ + (tree_ ? tree_->effort() : 0) + subproblem_.effort();
  }

  /// Branching closes a small gap, and hardly ever a wide one. At first, though, a wide gap may
  /// only mean a poor solution, which the tree will better.
  double share() const override {
    const double full = Subsolver::share();
    if (tree_->is_exhausted()) return full;
    // The relaxation lacks a constraint that matters, and the oracle has it.
    if (subproblem_.refutations() >
        params().lp_few_refutations + 2 * subproblem_.acceptances() + tree_->nodes() / 4)
      return full / 16;
    if (effort() < params().lp_fair_try * full) return full;
    const std::optional<Wide> cutoff = subproblem_.most_cost();
    if (!cutoff) return full / 16;
    const Wide bound = model_.cost.total(tree_->bound());
    const Wide size = std::max(magnitude(*cutoff), magnitude(bound));
    const Wide gap = *cutoff - bound;
    return full / (10 * gap <= size ? 1 : 4 * gap <= size ? 8 : 64);
  }

 private:
  lp::Keep wanted_keep() const {
    if (shared().aim().most_cost) return lp::Keep::Optimal;
    return shared().nogood_count() == 0 ? lp::Keep::OneOptimal : lp::Keep::All;
  }

  void start() {
    const auto encoding = task().timing(&Progress::encoding);
    const auto count = [this](const lp::Cut& cut) {
      ++task().progress.cuts;
      task().context.count(cut.family);
    };
    if (tree_) earlier_ += std::exchange(tree_, nullptr)->effort();
    keep_ = wanted_keep();
    generation_ = shared().generation();
    tree_ = std::make_unique<lp::BranchAndCut>(
        model_, subproblem_, lp::Settings{{keep_, merges_arcs_}, task().context, count});
    merges_arcs_ = std::ranges::any_of(tree_->images(), &lp::Image::twin);
    if (const auto best = shared().best()) tree_->suggest(relax::point_of(model_, *best));
  }

  void share_point() {
    Relaxation::Point point;
    for (const auto& [image, value] : tree_->support()) {
      point.emplace_back(image->source, value);
      if (image->twin != 0) point.emplace_back(image->twin, value);
    }
    relaxation().publish(std::move(point));
  }

  void share_fixings() {
    std::vector<Relaxation::Fixing> fixings;
    for (const lp::Image* image : tree_->take_narrowed()) {
      const relax::Range range = tree_->range_of(*image);
      if (image->is_decisive && model_.bounds[image->source] == relax::Range{0, 1} &&
          (range.hi == 0 || range.lo > 0))
        fixings.push_back({image->source, image->twin, range.lo > 0});
    }
    relaxation().publish(fixings);
  }

  const relax::LinearModel& model_ = *relaxation().model();
  BendersSubproblem subproblem_{*this};
  std::unique_ptr<lp::BranchAndCut> tree_;
  lp::Keep keep_ = lp::Keep::All;
  uint64_t generation_ = 0;
  bool merges_arcs_ = true;
  /// That of the trees before this one.
  Effort earlier_ = 0;
};

std::unique_ptr<Subsolver> make_tree_search(Assignment assignment) {
  return assignment.relaxation.model() != nullptr
             ? make_subsolver<TreeSearch>(std::move(assignment))
             : nullptr;
}

}  // namespace

const Method kLp{"lp", true, make_tree_search};

}  // namespace gsolve::solve
