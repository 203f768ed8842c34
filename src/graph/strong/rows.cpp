#include <algorithm>
#include <numeric>

#include "graph/common/flow.hpp"
#include "graph/strong/strong.hpp"
#include "lp/formulator.hpp"

namespace gsolve::lp {
namespace {

/// An arc enters, and an arc leaves, each set that parts two chosen vertices.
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

}  // namespace

void formulate_strong(Formulator& formulator, const relax::Graph& graph) {
  formulator.add_separator(std::make_unique<StrongSeparator>(formulator.carry(graph)));
}

}  // namespace gsolve::lp
