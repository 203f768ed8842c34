#include "graph/strong/strong.hpp"

#include "encode/graph_site.hpp"
#include "graph/common/check.hpp"
#include "graph/common/faults.hpp"
#include "graph/common/lazy.hpp"
#include "graph/common/positions.hpp"
#include "graph/common/reach.hpp"

namespace gsolve::graph {
namespace {

bool is_strongly_connected(const ir::Chosen& chosen) {
  if (chosen.vertices.empty()) return true;
  std::vector<uint32_t> waits(chosen.subgraph.vertices.size(), 1);
  waits[chosen.vertices[0]] = 0;
  std::vector<ir::Edge> reversed = chosen.edges;
  for (ir::Edge& arc : reversed) std::swap(arc.from, arc.to);
  return count_entered(chosen.edges, waits) == chosen.vertices.size() &&
         count_entered(reversed, waits) == chosen.vertices.size();
}

/// One spanning tree along the arcs, and one against them.
void encode_trees(sat::Formula& formula, const encode::Network& network) {
  for (const bool against_arcs : {false, true})
    add_depths(formula, network, choose_parents(formula, network, against_arcs));
}

class StrongRefiner final : public encode::LazyRefiner {
 public:
  explicit StrongRefiner(const encode::GraphSite& site)
      : LazyRefiner(site.formula, site.network()) {
    is_complete_ = !site.encoder.adapts;
    cuts_.is_strong = true;
    cuts_.require_neighbours();
  }

  Guidance guide() override {
    return fall_back([this] { encode_trees(formula_, network_); });
  }
};

std::unique_ptr<encode::Refiner> encode_strong(const encode::GraphSite& site) {
  if (!site.encoder.is_eager()) return std::make_unique<StrongRefiner>(site);
  encode_trees(site.formula, site.network());
  return nullptr;
}

}  // namespace

const ir::Shape kStronglyConnected{.is_directed = true,
                                   .allows_loops = true,
                                   .holds = is_strongly_connected,
                                   .encode = encode_strong,
                                   .fault = closed_part,
                                   .is_one_piece = true,
                                   .presolve = presolve::drop_unreachable,
                                   .formulate = lp::formulate_strong};

}  // namespace gsolve::graph
