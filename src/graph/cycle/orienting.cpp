#include <algorithm>

#include "graph/cycle/separator.hpp"

namespace gsolve::lp {
namespace {

struct Step {
  const relax::Edge* arc;
  /// The arc that may stand in its place, or 0.
  Column twin;
};

/// A cycle's chosen edges, in which merged arcs have no direction yet.
class Ring {
 public:
  Ring(const relax::Graph& graph, const relax::Point& point, const std::vector<Column>& twins)
      : steps_(graph.size()) {
    for (const relax::Edge& arc : graph.edges) {
      if (arc.chosen.in(point) == 0) continue;
      const Step step{&arc, arc.chosen.is_negated ? 0 : twins[arc.chosen.column]};
      steps_[arc.from].push_back(step);
      steps_[arc.to].push_back(step);
      if (first_.arc == nullptr || step.twin == 0) first_ = step;
    }
  }

  bool has_right_degrees() const {
    return std::ranges::all_of(
        steps_, [](const auto& steps) { return steps.empty() || steps.size() == 2; });
  }
  bool is_reversible() const { return first_.twin != 0; }

  /// Goes round from the first step, and takes the twin of each arc that points against the way.
  void orient(relax::Point& point, bool is_reversed) const {
    if (first_.arc == nullptr) return;
    Step step = first_;
    uint32_t at = is_reversed ? step.arc->to : step.arc->from;
    do {
      if (step.twin != 0 && step.arc->from != at)
        std::swap(point[step.arc->chosen.column], point[step.twin]);
      at = step.arc->other(at);
      step = steps_[at][steps_[at][0].arc == step.arc ? 1 : 0];
    } while (step.arc != first_.arc);
  }

 private:
  /// By vertex.
  std::vector<std::vector<Step>> steps_;
  /// One with a direction, if there is one.
  Step first_{};
};

}  // namespace

void orient_merged_arcs(const relax::Graph& graph, const std::vector<Column>& twins,
                        std::vector<relax::Point>& points) {
  const Ring ring(graph, points[0], twins);
  if (!ring.has_right_degrees()) points.clear();
  for (size_t i = 0, count = points.size(); i < count; ++i) {
    if (ring.is_reversible()) ring.orient(points.emplace_back(points[i]), true);
    ring.orient(points[i], false);
  }
}

}  // namespace gsolve::lp
