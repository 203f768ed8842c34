#include "encode/graph_site.hpp"
#include "graph/acyclic/acyclic.hpp"
#include "graph/common/lazy.hpp"

namespace gsolve::encode {
namespace {

/// Each chosen arc leads to a higher rank.
void encode_ranks(Formula& formula, const Network& network) {
  std::vector<Bits> ranks(network.size());
  for (Bits& rank : ranks) rank = formula.fresh(bit_length(Wide{network.size()} - 1));
  for (const auto& [from, to, chosen] : network.edges) {
    Lit is_undecided = chosen;
    for (size_t i = ranks[from].size(); i-- > 0;) {
      const Lit stays_undecided = i > 0 ? formula.fresh() : kFalse;
      formula.add({~is_undecided, ~ranks[from][i], ranks[to][i]});
      formula.add({~is_undecided, ~ranks[from][i], stays_undecided});
      formula.add({~is_undecided, ranks[to][i], stays_undecided});
      is_undecided = stays_undecided;
    }
  }
}

/// Forbids the directed cycles of the formula's last model. Returns whether it had any.
bool cut_cycles(Formula& formula, const Network& network) {
  const Components components = Components::strong(formula, network);
  constexpr uint32_t kNone = Components::kNone;
  std::vector<uint32_t> searched_from(network.size(), kNone);
  std::vector<uint32_t> arrival(network.size());
  std::vector<uint8_t> is_covered(network.size());
  std::vector<uint32_t> queue;
  std::vector<Lit> clause;
  for (const uint32_t start : components.members()) {
    if (is_covered[start] != 0 || components.members(components.label(start)).size() == 1) continue;
    formula.context().poll();
    // A breadth-first search inside the component finds a shortest way back.
    queue.assign(1, start);
    for (size_t i = 0; searched_from[start] != start; ++i) {
      for (const uint32_t edge : network.incident(queue[i])) {
        const auto& [from, to, chosen] = network.edges[edge];
        if (from != queue[i] || searched_from[to] == start || !formula.value(chosen) ||
            components.label(to) != components.label(start)) {
          continue;
        }
        searched_from[to] = start;
        arrival[to] = edge;
        queue.push_back(to);
      }
    }
    clause.clear();
    for (uint32_t at = start; at != start || clause.empty(); at = network.edges[arrival[at]].from) {
      is_covered[at] = 1;
      clause.push_back(~network.edges[arrival[at]].chosen);
    }
    formula.add(clause);
  }
  return !clause.empty();
}

class AcyclicRefiner final : public NetworkRefiner {
 public:
  explicit AcyclicRefiner(const GraphSite& site) : NetworkRefiner(site.formula, site.network()) {
    is_complete_ = !site.encoder.adapts;
  }

  bool accept_or_cut() override { return !cut_cycles(formula_, network_) || rejects(); }
  Guidance guide() override {
    return fall_back([this] { encode_ranks(formula_, network_); });
  }
};

}  // namespace

std::unique_ptr<Refiner> encode_acyclic(const GraphSite& site) {
  if (!site.encoder.is_eager()) return std::make_unique<AcyclicRefiner>(site);
  encode_ranks(site.formula, site.network());
  return nullptr;
}

}  // namespace gsolve::encode
