#include "encode/cardinality.hpp"
#include "encode/graph_site.hpp"
#include "graph/acyclic/acyclic.hpp"
#include "graph/routes/routes.hpp"

namespace gsolve::encode {
namespace {

void post_degrees(Formula& formula, const Network& network, uint32_t depots) {
  std::vector<Lit> arcs;
  for (uint32_t vertex = depots; vertex < network.size(); ++vertex) {
    for (const bool outward : {true, false}) {
      arcs.clear();
      for (const uint32_t edge : network.incident(vertex)) {
        const Edge& arc = network.edges[edge];
        if ((arc.from == vertex) == outward) arcs.push_back(arc.chosen);
      }
      formula.add(arcs, {~network.vertices[vertex]});
      at_most_one(formula, arcs);
    }
  }
}

/// Each vertex has the number of its depot, in bits, and each arc keeps that.
void post_homes(Formula& formula, const Network& network, uint32_t depots) {
  for (uint32_t bit = 1; bit < depots; bit *= 2) {
    std::vector<Lit> homes;
    homes.reserve(network.size());
    for (uint32_t vertex = 0; vertex < network.size(); ++vertex)
      homes.push_back(vertex < depots ? kFalse.negated_if((vertex & bit) != 0) : formula.fresh());
    for (const auto& [from, to, chosen] : network.edges)
      tie(formula, homes[from], homes[to], chosen);
  }
}

}  // namespace

std::unique_ptr<Refiner> encode_routes(const GraphSite& site) {
  const uint32_t depots = site.subgraph.depots;
  Network network = site.network();
  post_degrees(site.formula, network, depots);
  post_homes(site.formula, network, depots);
  std::erase_if(network.edges,
                [&](const Edge& arc) { return std::min(arc.from, arc.to) < depots; });
  return forbid_cycles(site, {std::move(network.vertices), std::move(network.edges), true});
}

}  // namespace gsolve::encode
