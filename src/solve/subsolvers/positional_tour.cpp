#include <algorithm>

#include "graph/cycle/cycle.hpp"
#include "hamilton/positions.hpp"
#include "local/heuristic.hpp"
#include "lp/branch_and_cut.hpp"
#include "solve/relaxation.hpp"

namespace gsolve::solve {
namespace {

/// Local search, and branch and cut, on the cycle that a tour by positions hides. Its best cycle is
/// a bound, whether or not the model's other rules allow it.
class PositionalTour final : public Subsolver, lp::Subproblem {
 public:
  explicit PositionalTour(Assignment assignment) : Subsolver(std::move(assignment)) {
    const auto encoding = task().timing(&Progress::encoding);
    const uint32_t size = positions_.size();
    relax::Graph& graph = model_.graphs.emplace_back(
        relax::Graph{&graph::kDirectedCycle, {size, relax::kOne}, {}, false, {}});
    model_.add_costed_column(0, 0);
    for (uint32_t from = 0; from < size; ++from) {
      task().context.poll();
      for (uint32_t to = 0; const std::optional<int64_t> length : positions_.lengths_from(from)) {
        if (length) graph.edges.push_back({from, to, model_.add_costed_column(*length, 1)});
        ++to;
      }
    }
    model_.cost.offset = positions_.offset();
    search_ = graph.shape->local_search(weighted_.emplace(model_, graph), task().options.seed,
                                        task().context);
    tree_.emplace(model_, static_cast<lp::Subproblem&>(*this),
                  lp::Settings{{lp::Keep::OneOptimal}, task().context, [this](const lp::Cut&) {
                                 ++task().progress.cuts;
                               }});
  }

  void run(Effort /*slice*/) override {
    if (search_ && 3 * search_->effort() <= tree_->effort()) return explore();
    const uint64_t nodes = tree_->nodes();
    tree_->step();
    task().progress.branches += tree_->nodes() - nodes;
    const std::optional<Wide> most = cutoff();
    if (!tree_->is_exhausted())
      return raise_bound(model_.cost.total(std::min(tree_->bound(), most.value_or(INT64_MAX) + 1)));
    task().context.count("positions exhausted");
    most ? raise_bound(model_.cost.total(*most + 1)) : exhaust();
  }

  Effort effort() const override {
    return own_effort_ + tree_->effort() + (search_ ? search_->effort() : 0);
  }
  double share() const override { return tree_->is_exhausted() ? 0 : Subsolver::share(); }

 private:
  std::optional<Wide> cutoff() const override {
    const std::optional<Wide> wanted = shared().cutoff();
    if (!wanted) return own_cutoff_;
    return std::min(model_.cost.units_within(*wanted), own_cutoff_.value_or(INT64_MAX));
  }

  void explore() {
    own_effort_ += 1;
    const std::optional<local::Choice> tour =
        search_->explore(to_beat_, params().local_turn_per_vertex * positions_.size());
    if (!tour) return;
    to_beat_ = weighted_->costs.of(*tour);
    relax::Point point = relax::least_point(model_);
    local::impose(model_.graphs[0], *tour, point);
    if (submit(point)) tree_->suggest(point);
  }

  lp::Verdict check(const lp::Formulation& formulation, std::span<const int64_t> values,
                    int /*patience*/) override {
    const std::vector<relax::Point> points = formulation.lift(model_, values);
    if (std::ranges::any_of(points, [this](const relax::Point& point) { return submit(point); }))
      return {lp::Verdict::Kind::Accepted};
    return lp::refutation_of_all(formulation);
  }

  /// Returns whether the point is one cycle within the cutoff.
  bool submit(const relax::Point& point) {
    std::vector<uint32_t> next(positions_.size(), UINT32_MAX);
    for (const auto& [from, to, chosen] : model_.graphs[0].edges) {
      if (chosen.in(point) == 1) next[from] = to;
    }
    std::vector<uint32_t> order{0};
    while (order.size() <= next.size() && next[order.back()] != 0 &&
           next[order.back()] != UINT32_MAX)
      order.push_back(next[order.back()]);
    const Wide cost = relax::cost_of(model_, point);
    if (order.size() != next.size() || next[order.back()] != 0 || cost > cutoff().value_or(cost))
      return false;
    own_cutoff_ = cost - 1;
    offer_any_turn(std::move(order));
    return true;
  }

  /// The model may have rules on where the tour starts, and on its direction.
  void offer_any_turn(std::vector<uint32_t> order) {
    for (int way = 0; way < 2; ++way, std::ranges::reverse(order)) {
      for (size_t first = 0; first < order.size(); ++first) {
        const auto setting = positions_.setting_of(order, first);
        if (!setting) continue;
        task().context.poll();
        own_effort_ += 0.03 * task().problem.store.size();
        const ir::Valuation valuation =
            relax::decode(*setting, task().facts->domains, *relaxation().definitions());
        if (ir::satisfies(valuation, task().problem) && offer(valuation))
          return task().context.count("positional tour");
      }
    }
  }

  hamilton::Positions positions_ =
      hamilton::Positions::find(task().problem, *task().facts, *relaxation().definitions()).value();
  relax::LinearModel model_;
  std::optional<local::WeightedGraph> weighted_;
  std::unique_ptr<local::Heuristic> search_;
  std::optional<lp::BranchAndCut> tree_;
  int64_t to_beat_ = INT64_MAX;
  std::optional<Wide> own_cutoff_;
  Effort own_effort_ = 0;
};

}  // namespace

const Method kPositionalTour{"positions", false, make_subsolver<PositionalTour>};

}  // namespace gsolve::solve
