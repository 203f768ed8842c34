#include "encode/graph_site.hpp"
#include "graph/acyclic/acyclic.hpp"
#include "graph/common/flood.hpp"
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
  Flood flood(network);
  std::vector<uint8_t> is_covered(network.size());
  std::vector<Lit> clause;
  for (const Edge& closing : network.edges) {
    const uint32_t part = components.label(closing.to);
    if (is_covered[closing.to] != 0 || !formula.value(closing.chosen) ||
        components.label(closing.from) != part)
      continue;
    formula.context().poll();
    for (flood.start({&closing.to, 1}); !flood.has(closing.from);) {
      flood.spread([&](const Edge& arc, uint32_t next) {
        return arc.to == next && formula.value(arc.chosen) && components.label(next) == part;
      });
    }
    clause.clear();
    for (const Edge* arc = &closing; arc != nullptr; arc = flood.way_in(arc->from)) {
      is_covered[arc->to] = 1;
      clause.push_back(~arc->chosen);
    }
    formula.add(clause);
  }
  return !clause.empty();
}

class AcyclicRefiner final : public NetworkRefiner {
 public:
  AcyclicRefiner(const GraphSite& site, Network network)
      : NetworkRefiner(site.formula, std::move(network)) {
    is_complete_ = !site.encoder.adapts;
  }

  bool accept_or_cut() override { return !cut_cycles(formula_, network_) || rejects(); }
  Guidance guide() override {
    return fall_back([this] { encode_ranks(formula_, network_); });
  }
};

}  // namespace

std::unique_ptr<Refiner> forbid_cycles(const GraphSite& site, Network network) {
  if (!site.encoder.is_eager()) return std::make_unique<AcyclicRefiner>(site, std::move(network));
  encode_ranks(site.formula, network);
  return nullptr;
}

std::unique_ptr<Refiner> encode_acyclic(const GraphSite& site) {
  return forbid_cycles(site, site.network());
}

}  // namespace gsolve::encode
