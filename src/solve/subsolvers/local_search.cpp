#include <algorithm>
#include <deque>
#include <set>
#include <utility>

#include "local/heuristic.hpp"
#include "solve/benders.hpp"

namespace gsolve::solve {
namespace {

using local::Choice;
using relax::Graph;

local::Guide guide_from(const Relaxation::Point& point, const relax::LinearModel& model,
                        const Graph& graph) {
  std::vector<float> values(model.size());
  for (const auto& [column, value] : point) values[column] = std::min(values[column] + value, 1.0F);
  local::Guide guide;
  for (const relax::Bit vertex : graph.vertices) guide.vertices.push_back(vertex.in(values));
  for (uint32_t edge = 0; edge < graph.edges.size() && !graph.induced; ++edge) {
    if (const double value = graph.edges[edge].chosen.in(values); value > lp::kTolerance)
      guide.edges.emplace_back(edge, value);
  }
  return guide;
}

/// Runs the local search of each graph constraint that has one and a cost, by turns from where it
/// was and from the relaxation's latest point.
class LocalSearch final : public Subsolver {
 public:
  explicit LocalSearch(Assignment assignment) : Subsolver(std::move(assignment)) {
    const auto has_cost = [this](relax::Bit bit) { return model_.cost.weights[bit.column] != 0; };
    for (const Graph& graph : model_.graphs) {
      if (searches_.size() == params().local_most_graphs) break;
      if (graph.shape->local_search == nullptr || graph.edges.empty() ||
          (std::ranges::none_of(graph.vertices, has_cost) &&
           std::ranges::none_of(graph.edges, has_cost, &relax::Edge::chosen)))
        continue;
      Search& search = searches_.emplace_back(model_, graph);
      search.heuristic =
          graph.shape->local_search(search.weighted, task().options.seed, task().context);
      if (!search.heuristic) searches_.pop_back();
    }
  }

  bool is_idle() const { return searches_.empty(); }

  void run(Effort /*slice*/) override {
    catch_up();
    Search& search = searches_[turns_++ % searches_.size()];
    const Graph& graph = search.weighted.graph;
    const std::optional<Wide> cutoff = subproblem_.cutoff();
    const int64_t to_beat =
        cutoff ? std::min(search.to_beat - 1, search.weighted.share_of(*cutoff)) + 1
               : search.to_beat;
    // Checking a proposal takes time in proportion to the model, and so does reading a guide.
    const Effort overhead = 0.01 * model_.size();
    const std::shared_ptr<const Relaxation::Point> point = relaxation().point();
    std::optional<Choice> choice;
    const Effort before = search.heuristic->effort();
    if (search.exploring >= search.following && std::exchange(search.point, point) != point) {
      choice = search.heuristic->follow(guide_from(*point, model_, graph), to_beat);
      own_effort_ += overhead;
      search.following += search.heuristic->effort() - before + overhead;
    } else {
      choice = search.heuristic->explore(
          to_beat, params().local_turn_per_vertex * graph.size() + 10 * overhead);
      search.exploring += search.heuristic->effort() - before;
    }
    if (choice) propose(search, *choice);
  }

  Effort effort() const override {
    Effort sum = own_effort_ + subproblem_.effort();
    for (const Search& search : searches_) sum += search.heuristic->effort();
    return sum;
  }

  double share() const override {
    const bool is_fresh =
        effort() < params().local_patience * std::max(effort_at_success_, 0.5 * model_.size());
    const bool is_hopeless =
        refusals_ > params().local_few_refusals + 2 * successes_ || (successes_ == 0 && !is_fresh);
    return is_hopeless ? params().local_hopeless_share : Subsolver::share() / (is_fresh ? 3 : 16);
  }

 private:
  struct Search {
    Search(const relax::LinearModel& model, const Graph& graph) : weighted(model, graph) {}

    local::WeightedGraph weighted;
    std::unique_ptr<local::Heuristic> heuristic;
    /// What the best solution's part of the graph costs.
    int64_t to_beat = INT64_MAX;
    std::shared_ptr<const Relaxation::Point> point;
    Effort exploring = 0;
    Effort following = 0;
    /// The costs of the proposals that were refused. Another of the same cost is probably the same.
    std::set<int64_t> refused;
  };

  /// Takes in a solution that another method has found.
  void catch_up() {
    const std::shared_ptr<const ir::Valuation> best = shared().best();
    if (std::exchange(best_, best) == best) return;
    base_ = relax::point_of(model_, *best);
    own_effort_ += 0.02 * model_.size();
    for (Search& search : searches_) {
      const Choice choice = local::choice_in(search.weighted.graph, base_);
      const int64_t cost = search.weighted.costs.of(choice);
      if (std::exchange(search.to_beat, cost) != cost) search.heuristic->restart(choice);
    }
  }

  void propose(Search& search, const Choice& choice) {
    const Graph& graph = search.weighted.graph;
    const int64_t cost = search.weighted.costs.of(choice);
    if (!search.refused.contains(cost) && is_accepted(search, choice)) {
      task().context.count("local search");
      search.to_beat = cost;
      ++successes_;
      effort_at_success_ = effort();
      return;
    }
    ++refusals_;
    search.refused.insert(cost);
    if (!base_.empty()) search.heuristic->restart(local::choice_in(graph, base_));
  }

  bool is_accepted(const Search& search, const Choice& choice) {
    const Graph& graph = search.weighted.graph;
    std::vector<relax::Point> points{base_.empty() ? relax::least_point(model_) : base_};
    local::impose(graph, choice, points[0]);
    if (subproblem_.try_directly(points[0])) return true;
    if (const std::optional<Choice> mirrored = search.heuristic->mirrored(choice)) {
      local::impose(graph, *mirrored, points.emplace_back(points[0]));
      if (subproblem_.try_directly(points[1])) return true;
    }
    std::vector<relax::Column> held;
    const auto hold = [&](relax::Bit bit) {
      if (bit.column != 0) held.push_back(bit.column);
    };
    std::ranges::for_each(graph.vertices, hold);
    std::ranges::for_each(graph.edges, hold, &relax::Edge::chosen);
    for (const relax::Point& point : points) {
      if (subproblem_.complete(point, held).kind == lp::Verdict::Kind::Accepted) return true;
    }
    repair(points[0], std::move(held));
    return false;
  }

  /// Lets go of the columns that turn out to be wrong, until the oracle can complete the rest.
  void repair(const relax::Point& point, std::vector<relax::Column> held) {
    // What is not chosen stays open, or nothing could replace what is let go.
    std::erase_if(held, [&](relax::Column column) { return point[column] == 0; });
    for (int tries = 0; tries < params().local_repair_tries; ++tries) {
      const lp::Verdict verdict = subproblem_.complete(point, held);
      if (verdict.kind == lp::Verdict::Kind::Accepted) {
        task().context.count("repair");
        ++successes_;
      }
      if (verdict.core.empty()) return;
      std::erase_if(held, [&](relax::Column column) {
        return std::ranges::binary_search(verdict.core, column);
      });
    }
  }

  const relax::LinearModel& model_ = *relaxation().model();
  BendersSubproblem subproblem_{*this};
  /// Each heuristic refers to its graph, so these must not move.
  std::deque<Search> searches_;
  std::shared_ptr<const ir::Valuation> best_;
  /// The best solution, from which a proposal takes what lies outside its graph.
  relax::Point base_;
  uint64_t turns_ = 0;
  uint64_t successes_ = 0;
  uint64_t refusals_ = 0;
  Effort effort_at_success_ = 0;
  Effort own_effort_ = 0;
};

std::unique_ptr<Subsolver> make_local_search(Assignment assignment) {
  const relax::LinearModel* model = assignment.relaxation.model();
  if (model == nullptr || model->is_infeasible) return nullptr;
  auto search = std::make_unique<LocalSearch>(std::move(assignment));
  return search->is_idle() ? nullptr : std::move(search);
}

}  // namespace

const Method kLocal{"local", false, make_local_search};

}  // namespace gsolve::solve
