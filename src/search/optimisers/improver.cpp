#include <algorithm>
#include <deque>
#include <set>
#include <utility>

#include "local/heuristic.hpp"
#include "search/optimisers/on_relaxation.hpp"

namespace gsolve::search {
namespace {

using local::Choice;
using relax::Graph;

/// The same cycle the other way round, if the graph has those arcs.
std::optional<Choice> reversed(const Graph& graph, const Choice& cycle) {
  if (graph.shape != ir::Shape::DirectedCycle) return {};
  std::vector<uint32_t> before(graph.size(), UINT32_MAX);
  for (const uint32_t arc : cycle.edges) before[graph.edges[arc].to] = graph.edges[arc].from;
  Choice result{cycle.vertices, {}};
  for (uint32_t arc = 0; arc < graph.edges.size(); ++arc) {
    uint32_t& wanted = before[graph.edges[arc].from];
    if (wanted != graph.edges[arc].to) continue;
    result.edges.push_back(arc);
    wanted = UINT32_MAX;
  }
  return result.edges.size() == cycle.edges.size() ? std::optional(std::move(result))
                                                   : std::nullopt;
}

local::Guide guide_from(const lp::BranchAndCut& tree, const relax::LinearModel& model,
                        const Graph& graph) {
  std::vector<float> values(model.size());
  for (const lp::Image& image : tree.images()) {
    const auto value = static_cast<float>(std::clamp(image.in(tree.point()), 0.0, 1.0));
    values[image.source] = value;
    if (image.twin != 0) values[image.twin] = value;
  }
  local::Guide guide;
  for (const relax::Bit vertex : graph.vertices) guide.vertices.push_back(vertex.in(values));
  for (uint32_t edge = 0; edge < graph.edges.size() && !graph.induced; ++edge) {
    if (const double value = graph.edges[edge].chosen.in(values); value > lp::kTolerance)
      guide.edges.emplace_back(edge, value);
  }
  return guide;
}

class Improver final : public Optimiser {
 public:
  Improver(Workbench& workbench, double most_promise)
      : workbench_(workbench), model_(*workbench.model()), most_promise_(most_promise) {
    constexpr size_t kMostGraphs = 8;
    const auto has_cost = [this](relax::Bit bit) { return model_.cost.weights[bit.column] != 0; };
    for (const Graph& graph : model_.graphs) {
      if (searches_.size() == kMostGraphs) break;
      if (std::ranges::none_of(graph.vertices, has_cost) &&
          std::ranges::none_of(graph.edges, has_cost, &relax::Edge::chosen))
        continue;
      Search& search = searches_.emplace_back(model_, graph);
      search.heuristic = local::make_heuristic(search.terrain, workbench.task().options.seed,
                                               workbench.task().budget);
      if (!search.heuristic) searches_.pop_back();
    }
  }

  bool is_idle() const { return searches_.empty(); }

  void step() override {
    constexpr double kTurnPerVertex = 5;
    catch_up();
    Search& search = searches_[turns_++ % searches_.size()];
    const Graph& graph = search.terrain.graph;
    const std::optional<Wide> cutoff = workbench_.judge().cutoff();
    const int64_t to_beat = cutoff
                                ? std::min(search.to_beat - 1, search.terrain.share_of(*cutoff)) + 1
                                : search.to_beat;
    // Checking a proposal takes time in proportion to the model, and so does reading a guide.
    const double overhead = 0.01 * model_.size();
    const lp::BranchAndCut* tree = workbench_.tree();
    std::optional<Choice> choice;
    const double before = search.heuristic->effort();
    if (tree != nullptr && search.exploring >= search.following &&
        std::exchange(search.points, tree->points()) != tree->points()) {
      choice = search.heuristic->follow(guide_from(*tree, model_, graph), to_beat);
      own_effort_ += overhead;
      search.following += search.heuristic->effort() - before + overhead;
    } else {
      choice = search.heuristic->explore(to_beat, kTurnPerVertex * graph.size() + 10 * overhead);
      search.exploring += search.heuristic->effort() - before;
    }
    if (choice) propose(search, *choice);
  }

  double effort() const override {
    double sum = own_effort_;
    for (const Search& search : searches_) sum += search.heuristic->effort();
    return sum;
  }

  double promise() const override {
    constexpr double kPatience = 4;
    constexpr uint64_t kFewRefusals = 5;
    const bool is_fresh = effort() < kPatience * std::max(effort_at_success_, 0.5 * model_.size());
    const bool is_hopeless =
        refusals_ > kFewRefusals + 2 * successes_ || (successes_ == 0 && !is_fresh);
    return is_hopeless ? 0.1 : most_promise_ / (is_fresh ? 3 : 16);
  }

 private:
  struct Search {
    Search(const relax::LinearModel& model, const Graph& graph) : terrain(model, graph) {}

    local::Terrain terrain;
    std::unique_ptr<local::Heuristic> heuristic;
    /// What the best solution's part of the graph costs.
    int64_t to_beat = INT64_MAX;
    uint64_t points = 0;
    double exploring = 0;
    double following = 0;
    /// The costs of the proposals that were refused. Another of the same cost is probably the same.
    std::set<int64_t> refused;
  };

  /// Takes in a solution that another method has found.
  void catch_up() {
    const std::optional<Wide> cutoff = workbench_.pursuit().cutoff();
    if (std::exchange(cutoff_, cutoff) == cutoff) return;
    const std::optional<ir::Valuation> best = workbench_.pursuit().best();
    if (!best) return;
    base_ = relax::point_of(model_, *best);
    own_effort_ += 0.02 * model_.size();
    for (Search& search : searches_) {
      const Choice choice = local::choice_in(search.terrain.graph, base_);
      const int64_t cost = search.terrain.costs.of(choice);
      if (std::exchange(search.to_beat, cost) != cost) search.heuristic->restart(choice);
    }
  }

  void propose(Search& search, const Choice& choice) {
    const Graph& graph = search.terrain.graph;
    const int64_t cost = search.terrain.costs.of(choice);
    Judge& judge = workbench_.judge();
    const double before = judge.effort();
    const bool is_taken = !search.refused.contains(cost) && is_accepted(graph, choice);
    own_effort_ += judge.effort() - before;
    if (is_taken) {
      workbench_.task().options.encoding.count("local search");
      search.to_beat = cost;
      ++successes_;
      effort_at_success_ = effort();
      return;
    }
    ++refusals_;
    search.refused.insert(cost);
    if (!base_.empty()) search.heuristic->restart(local::choice_in(graph, base_));
  }

  bool is_accepted(const Graph& graph, const Choice& choice) {
    Judge& judge = workbench_.judge();
    std::vector<relax::Point> points{base_.empty() ? relax::least_point(model_) : base_};
    local::impose(graph, choice, points[0]);
    if (judge.try_directly(points[0])) return true;
    if (const std::optional<Choice> other_way = reversed(graph, choice)) {
      local::impose(graph, *other_way, points.emplace_back(points[0]));
      if (judge.try_directly(points[1])) return true;
    }
    if (workbench_.pursuit().engine().encoder().hides_direction()) return false;
    std::vector<relax::Column> held;
    const auto hold = [&](relax::Bit bit) {
      if (bit.column != 0) held.push_back(bit.column);
    };
    std::ranges::for_each(graph.vertices, hold);
    std::ranges::for_each(graph.edges, hold, &relax::Edge::chosen);
    if (std::ranges::any_of(points,
                            [&](const relax::Point& point) { return judge.complete(point, held); }))
      return true;
    if (judge.repair(points[0], std::move(held))) {
      workbench_.task().options.encoding.count("repair");
      ++successes_;
    }
    return false;
  }

  Workbench& workbench_;
  const relax::LinearModel& model_;
  double most_promise_;
  /// Each heuristic refers to its terrain, so these must not move.
  std::deque<Search> searches_;
  std::optional<Wide> cutoff_;
  /// The best solution, from which a proposal takes what lies outside its graph.
  relax::Point base_;
  uint64_t turns_ = 0;
  uint64_t successes_ = 0;
  uint64_t refusals_ = 0;
  double effort_at_success_ = 0;
  double own_effort_ = 0;
};

}  // namespace

std::unique_ptr<Optimiser> make_improver(Workbench& workbench, const Outlook& outlook) {
  if (workbench.task().problem.subgraphs.empty() || workbench.model() == nullptr ||
      workbench.model()->is_infeasible)
    return nullptr;
  auto improver = std::make_unique<Improver>(workbench, outlook.promise);
  return improver->is_idle() ? nullptr : std::move(improver);
}

}  // namespace gsolve::search
