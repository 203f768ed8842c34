#include "lp/formulation.hpp"

#include <algorithm>

#include "lp/formulator.hpp"

namespace gsolve::lp {
namespace {

/// Where the point has both arcs of an edge, clears the one that runs against the cycle.
void orient(const relax::Graph& graph, relax::Point& point, bool is_reversed) {
  std::vector<std::vector<relax::Edge>> leaving(graph.size());
  std::vector<relax::Edge> chosen;
  for (const relax::Edge& arc : graph.edges) {
    if (arc.chosen.in(point) == 1) chosen.push_back(leaving[arc.from].emplace_back(arc));
  }
  if (chosen.size() <= 2) return;
  const auto opposite = [&](const relax::Edge& arc) -> const relax::Edge* {
    const auto found = std::ranges::find(leaving[arc.to], arc.from, &relax::Edge::to);
    return found != leaving[arc.to].end() ? &*found : nullptr;
  };
  const auto one_way = std::ranges::find(chosen, nullptr, opposite);
  const relax::Edge* arc = one_way != chosen.end() ? &*one_way
                           : is_reversed           ? opposite(chosen[0])
                                                   : chosen.data();
  for (size_t step = 0; step < chosen.size(); ++step) {
    if (const relax::Edge* back = opposite(*arc); back != nullptr && back->chosen.column != 0)
      point[back->chosen.column] = back->chosen.is_negated ? 1 : 0;
    const auto next =
        std::ranges::find_if(leaving[arc->to], [&](const auto& on) { return on.to != arc->from; });
    if (next == leaving[arc->to].end()) return;
    arc = &*next;
  }
}

}  // namespace

Formulation formulate(const relax::LinearModel& model, Keep keep, const Budget& budget) {
  Formulator formulator(model, keep, budget);
  for (const relax::Graph& graph : model.graphs) {
    budget.poll();
    if (graph.vertices.empty()) continue;
    if (ir::is_cycle(graph.shape)) {
      formulate_cycle(formulator, graph);
    } else if (ir::is_undirected(graph.shape)) {
      formulate_tree(formulator, graph);
    } else {
      formulate_digraph(formulator, graph);
    }
  }
  return formulator.finish();
}

relax::Point lift(const relax::LinearModel& model, std::span<const Image> images,
                  std::span<const int64_t> values, bool is_reversed) {
  relax::Point point = relax::least_point(model);
  bool has_merged = false;
  for (size_t i = 0; i < images.size(); ++i) {
    point[images[i].source] = values[i];
    if (images[i].twin == 0) continue;
    point[images[i].source] = point[images[i].twin] = values[i] > 0 ? 1 : 0;
    has_merged = true;
  }
  for (const relax::Graph& graph : model.graphs) {
    if (has_merged && graph.shape == ir::Shape::DirectedCycle) orient(graph, point, is_reversed);
  }
  return point;
}

}  // namespace gsolve::lp
