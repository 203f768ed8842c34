#include "graph/cycle/cycle.hpp"

#include "graph/common/check.hpp"
#include "graph/common/faults.hpp"
#include "graph/common/reach.hpp"
#include "graph/cycle/clauses.hpp"
#include "graph/cycle/tour.hpp"
#include "ir/linear.hpp"
#include "ir/logic.hpp"

namespace gsolve::graph {
namespace {

bool is_cycle(const ir::Chosen& chosen) {
  const bool is_directed = chosen.subgraph.shape->is_directed;
  if (chosen.vertices.size() <= (is_directed ? 1 : 0)) return true;
  std::vector<std::array<uint32_t, 2>> degrees(chosen.subgraph.vertices.size());
  for (const ir::Edge& edge : chosen.edges) {
    ++degrees[edge.from][0];
    ++degrees[edge.to][1];
  }
  return (is_directed || chosen.vertices.size() >= 3) && is_connected(chosen) &&
         std::ranges::all_of(chosen.vertices, [&](uint32_t vertex) {
           const auto [out, in] = degrees[vertex];
           return out + in == 2 && (!is_directed || out == 1);
         });
}

std::vector<ir::Term> degree_rules(ir::TermStore& store, const ir::Subgraph& graph) {
  if (graph.induced) return {};
  std::vector<std::array<ir::Linear, 2>> degrees(graph.vertices.size());
  for (const auto& [from, to, chosen] : graph.edges) {
    degrees[from][0].addends.push_back({1, chosen});
    degrees[to][graph.shape->is_directed ? 1 : 0].addends.push_back({1, chosen});
  }
  const bool may_be_alone = std::ranges::count(graph.vertices, ir::kTrue) < 2;
  std::vector<ir::Term> rules;
  for (size_t vertex = 0; vertex < degrees.size() && !graph.edges.empty(); ++vertex) {
    const ir::Term is_on = graph.vertices[vertex];
    const ir::Term out = ir::sum(store, degrees[vertex][0]);
    if (graph.shape->is_directed) {
      rules.push_back(ir::both(store, ir::equal(store, out, ir::sum(store, degrees[vertex][1])),
                               (may_be_alone ? ir::less_equal : ir::equal)(store, out, is_on)));
    } else {
      rules.push_back(ir::equal(store, out, ir::scale(store, is_on, 2)));
    }
  }
  return rules;
}

std::unique_ptr<local::Heuristic> make_search(const local::WeightedGraph& weighted, uint32_t seed,
                                              const Context& context) {
  // Sums of the weights, and of the price of a missing edge, must fit in 64 bits.
  constexpr uint32_t kMostVertices = 1 << 15;
  const relax::Graph& graph = weighted.graph;
  if (graph.size() > kMostVertices) return nullptr;
  return graph.forced().size() == graph.size() ? make_tour_search(weighted, seed, context)
                                               : make_selective_search(weighted, seed, context);
}

constexpr ir::Shape cycle(bool is_directed) {
  return {.is_directed = is_directed,
          .allows_loops = false,
          .holds = is_cycle,
          .encode = encode::encode_cycle,
          .fault = no_single_cycle,
          .is_one_piece = true,
          .local_rules = degree_rules,
          .presolve = presolve::drop_unreachable,
          .prepare = is_directed ? encode::merge_opposite_arcs : nullptr,
          .find_unions = is_directed ? relax::find_unions : nullptr,
          .formulate = lp::formulate_cycle,
          .local_search = make_search};
}

}  // namespace

const ir::Shape kDirectedCycle = cycle(true);
const ir::Shape kCycle = cycle(false);

}  // namespace gsolve::graph
