#include <algorithm>
#include <numeric>

#include "graph/common/flow.hpp"
#include "graph/cycle/support.hpp"
#include "lp/separator.hpp"

namespace gsolve::lp {
namespace {

/// If both it and node 0 are in, the cycle crosses between them twice.
double demand(const Support& support, uint32_t node) {
  return 2 * (support.levels[node] + support.levels[0] - 1) - kLeastViolation;
}

/// Contracts the edges that some minimum cut does not cross (Padberg and Rinaldi, 1990). Returns
/// false if there is none.
bool shrink(Support& support, bool is_tour) {
  DisjointSets groups(support.size());
  bool has_shrunk = false;
  for (const auto& [from, to, value] : support.edges) {
    const double level = std::max(support.levels[from], support.levels[to]);
    // With optional vertices, a set's demand could leave it with the vertex that joins the root.
    if (value >= level - kTolerance && (is_tour || from != 0)) has_shrunk |= groups.unite(from, to);
  }
  if (has_shrunk) support = support.contracted(groups);
  return has_shrunk;
}

}  // namespace

std::vector<Vertices> find_subtours(Support support, bool is_tour, uint64_t& work) {
  std::vector<Vertices> found;
  do {
    work += 40 * (support.size() + support.edges.size());
    const std::vector<double> degrees = support.degrees();
    for (uint32_t node = 1; node < support.size(); ++node) {
      const Vertices& members = support.members[node];
      if (degrees[node] < demand(support, node) && std::ranges::count(found, members) == 0)
        found.push_back(members);
    }
  } while (shrink(support, is_tour));

  FlowNetwork network(support.size());
  for (const auto& [from, to, value] : support.edges) network.add(from, to, value, value);
  std::vector<uint32_t> sinks(support.size() - 1);
  std::iota(sinks.begin(), sinks.end(), 1);
  std::ranges::stable_sort(sinks, std::greater(),
                           [&](uint32_t node) { return support.levels[node]; });
  network.make_source(0);
  for (const uint32_t sink : sinks) {
    const double wanted = demand(support, sink);
    if (wanted <= 0) break;
    if (network.send(sink, wanted) < wanted && network.sink_side().size() > 1)
      found.push_back(support.vertices_of(network.sink_side()));
    network.make_source(sink);
  }
  work += network.work();
  return found;
}

}  // namespace gsolve::lp
