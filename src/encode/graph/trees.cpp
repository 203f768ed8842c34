#include "encode/graph/trees.hpp"

#include "encode/cardinality.hpp"

namespace gsolve::encode {

// A connected graph is a tree when its edges can point so that none enters one vertex, and at most
// one enters any other. Unlike a count of the edges, this propagates locally.
void reduce_tree_to_connected(Formula& formula, Network& network) {
  network.shape = ir::Shape::Connected;
  std::vector<std::vector<Lit>> entering(network.size());
  for (const Edge& edge : network.edges) {
    const Lit forward = entering[edge.to].emplace_back(formula.fresh());
    const Lit backward = entering[edge.from].emplace_back(formula.fresh());
    formula.add({~edge.chosen, forward, backward});
    formula.add({~forward, edge.chosen});
    formula.add({~backward, edge.chosen});
    formula.add({~forward, ~backward});
  }
  const std::vector<uint32_t> forced = network.forced(formula);
  std::vector<Lit> roots;
  for (uint32_t vertex = 0; vertex < network.size(); ++vertex) {
    const Lit is_root = forced.empty() ? formula.fresh() : kFalse.negated_if(vertex == forced[0]);
    roots.push_back(is_root);
    entering[vertex].push_back(is_root);
    formula.add({~is_root, network.vertices[vertex]});
    formula.add(entering[vertex], {~network.vertices[vertex]});
    at_most_one(formula, entering[vertex]);
  }
  if (!forced.empty()) return;
  at_most_one(formula, roots);
  formula.add(roots, {~any_gate(formula, network.vertices)});
}

}  // namespace gsolve::encode
