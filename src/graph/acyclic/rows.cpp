#include <queue>

#include "graph/acyclic/acyclic.hpp"
#include "lp/formulator.hpp"

namespace gsolve::lp {
namespace {

/// Each directed cycle lacks an arc.
class AcyclicSeparator final : public Separator {
 public:
  explicit AcyclicSeparator(relax::Graph graph)
      : graph_(std::move(graph)), leaving_(graph_.size()) {
    for (const relax::Edge& arc : graph_.edges) leaving_[arc.from].push_back(&arc);
  }

  void separate(Separation& separation) override {
    for (uint32_t start = 0; start < graph_.size() && !separation.is_full(); ++start)
      separate_from(separation, start);
  }

 private:
  /// Looks for a cycle on `start` and later vertices whose arcs lack less than 1 in all.
  void separate_from(Separation& separation, uint32_t start) const {
    separation.context.poll();
    std::vector<double> distances(graph_.size(), 1 - kLeastViolation);
    std::vector<const relax::Edge*> ways_in(graph_.size());
    using Visit = std::pair<double, uint32_t>;
    std::priority_queue<Visit, std::vector<Visit>, std::greater<>> queue;
    queue.emplace(0, start);
    while (!queue.empty()) {
      const auto [distance, vertex] = queue.top();
      queue.pop();
      if (distance > distances[vertex]) continue;
      for (const relax::Edge* arc : leaving_[vertex]) {
        // Among equal cycles, the one with the fewest arcs gives the strongest cut.
        const double further = distance + std::max(1 - separation.value(arc->chosen), kTolerance);
        if (arc->to < start || further >= distances[arc->to]) continue;
        distances[arc->to] = further;
        ways_in[arc->to] = arc;
        if (arc->to != start) queue.emplace(further, arc->to);
      }
      separation.work += 10 + 2 * leaving_[vertex].size();
    }
    if (ways_in[start] == nullptr) return;
    uint32_t at = start;
    do {
      separation.row.add(~ways_in[at]->chosen, 1);
      at = ways_in[at]->from;
    } while (at != start);
    separation.offer("directed cycle", 1, {});
  }

  relax::Graph graph_;
  std::vector<std::vector<const relax::Edge*>> leaving_;
};

}  // namespace

void formulate_acyclic(Formulator& formulator, const relax::Graph& graph) {
  formulator.add_separator(std::make_unique<AcyclicSeparator>(formulator.carry(graph)));
}

}  // namespace gsolve::lp
