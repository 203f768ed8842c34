#include "lp/cuts/digraphs.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

#include "lp/cuts/flow.hpp"

namespace gsolve::lp {
namespace {

class StrongSeparator final : public Separator {
 public:
  explicit StrongSeparator(relax::Graph graph) : graph_(std::move(graph)) {}

  void separate(Separation& separation) override {
    std::vector<uint32_t> order(graph_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](uint32_t vertex) {
      return graph_.vertices[vertex] == relax::kOne ? 2 : separation.value(graph_.vertices[vertex]);
    });
    for (int way = 0; way < 2; ++way) {
      separate_entering(separation, order);
      for (relax::Edge& arc : graph_.edges) std::swap(arc.from, arc.to);
    }
  }

 private:
  void separate_entering(Separation& separation, std::span<const uint32_t> order) const {
    FlowNetwork network(graph_.size());
    for (const auto& [from, to, chosen] : graph_.edges) {
      if (const double value = separation.value(chosen); value > kTolerance)
        network.add(from, to, value);
    }
    const Bit root = graph_.vertices[order[0]];
    network.make_source(order[0]);
    for (const uint32_t sink : order.subspan(1)) {
      const Bit vertex = graph_.vertices[sink];
      const double wanted = separation.value(vertex) + separation.value(root) - 1 - kLeastViolation;
      if (wanted <= 0 || separation.is_full()) break;
      if (network.send(sink, wanted) < wanted) {
        for (const auto& [from, to, chosen] : graph_.edges) {
          if (network.is_on_sink_side(to) && !network.is_on_sink_side(from))
            separation.row.add(chosen, 1);
        }
        separation.row.add(vertex, -1);
        separation.row.add(root, -1);
        separation.offer("strong cut", -1, {});
        separation.work += graph_.edges.size();
      }
      network.make_source(sink);
    }
    separation.work += network.work() + graph_.edges.size();
  }

  relax::Graph graph_;
};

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
    separation.budget.poll();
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

std::unique_ptr<Separator> make_strong_separator(relax::Graph graph) {
  return std::make_unique<StrongSeparator>(std::move(graph));
}

std::unique_ptr<Separator> make_acyclic_separator(relax::Graph graph) {
  return std::make_unique<AcyclicSeparator>(std::move(graph));
}

}  // namespace gsolve::lp
