#include <algorithm>

#include "graph/connected/arborescence.hpp"
#include "graph/connected/connected.hpp"
#include "lp/formulator.hpp"

// A connected subgraph has a spanning tree, whose edges can point away from one vertex. Cuts on
// those arcs bound far better than cuts on the edges (Wong, 1984).
namespace gsolve::lp {
namespace {

using relax::Graph;

double cost_of(const relax::LinearModel& model, Bit bit) {
  const auto weight = static_cast<double>(model.cost.weights[bit.column]);
  return bit.is_negated ? -weight : weight;
}

/// The vertices that the solutions worth keeping never have as a leaf, since they could drop it.
std::vector<bool> inner_vertices(const Formulator& formulator, const Graph& graph) {
  const relax::LinearModel& model = formulator.model();
  std::vector<bool> is_inner(graph.size());
  if (formulator.keep() == Keep::All) return is_inner;
  for (uint32_t vertex = 0; vertex < graph.size(); ++vertex)
    is_inner[vertex] = model.is_sheddable[graph.vertices[vertex].column];
  for (const auto& [from, to, chosen] : graph.edges) {
    for (const uint32_t end : {from, to}) {
      const bool gains = cost_of(model, chosen) > 0 || cost_of(model, graph.vertices[end]) > 0;
      if ((!graph.induced && !model.is_sheddable[chosen.column]) ||
          (formulator.keep() == Keep::Optimal && !gains)) {
        is_inner[end] = false;
      }
    }
  }
  return is_inner;
}

void add_edge(Formulator& formulator, const Graph& graph, const relax::Edge& edge,
              Arborescence& tree) {
  const bool is_tree = graph.shape == &graph::kTree;
  Arborescence::Pair pair{edge.from, edge.to};
  if (!graph.induced && formulator.is_own(edge.chosen)) {
    pair.forward = formulator.split(edge.chosen, is_tree ? 2 : 3);
    pair.backward = pair.forward + 1;
    if (!is_tree) pair.spare = pair.forward + 2;
    if (!is_tree && cost_of(formulator.model(), edge.chosen) >= 0)
      formulator.postpone({pair.spare});
  } else {
    pair.forward = formulator.helper();
    pair.backward = formulator.helper();
    if (!graph.induced) {
      if (!is_tree) pair.spare = formulator.helper();
      for (const Column part : {pair.forward, pair.backward, pair.spare})
        formulator.row().add(part, 1);
      formulator.row().add(formulator.carry(edge.chosen), -1);
      formulator.post(0, 0);
    }
  }
  tree.pairs.push_back(pair);
  const relax::LinearModel& model = formulator.model();
  const auto add_arc = [&](uint32_t from, uint32_t to, Column column) {
    tree.arcs.push_back(
        {from, to, column, cost_of(model, edge.chosen) + cost_of(model, graph.vertices[to])});
  };
  add_arc(edge.from, edge.to, pair.forward);
  add_arc(edge.to, edge.from, pair.backward);
}

/// With no vertex known to be in, one more vertex is the root, and enters the first chosen one.
void add_root(Formulator& formulator, Arborescence& tree) {
  tree.is_root_added = true;
  tree.root = tree.vertices.size();
  for (uint32_t vertex = 0; vertex < tree.root; ++vertex) {
    tree.arcs.push_back({tree.root, vertex, formulator.helper(), 0});
    formulator.row().add(tree.arcs.back().column, 1);
  }
  formulator.post({}, 1);
  tree.vertices.push_back(relax::kOne);
  tree.is_inner.push_back(false);
}

/// Takes the root and the first cuts from dual ascent, which also tells the arcs that can wait.
void choose_root(Formulator& formulator, Arborescence& tree, std::span<const uint32_t> forced) {
  const bool is_dense =
      tree.arcs.size() > formulator.context().params->dense_degree * tree.vertices.size();
  Ascent ascent = ascend(tree, forced, formulator.context());
  tree.root = ascent.root;
  tree.first_cuts = std::move(ascent.cuts);
  for (size_t i = 0; i < tree.arcs.size(); ++i) {
    const Arborescence::Arc& arc = tree.arcs[i];
    if (arc.to == tree.root) formulator.rule_out(arc.column);
    if (is_dense && 2 * ascent.slacks[i] > std::max(arc.cost, 0.0))
      formulator.postpone({arc.column});
  }
  std::erase_if(tree.arcs, [&](const Arborescence::Arc& arc) { return arc.to == tree.root; });
}

}  // namespace

void formulate_tree(Formulator& formulator, const Graph& graph) {
  const std::vector<uint32_t> forced = graph.forced();
  Arborescence tree;
  tree.is_inner = inner_vertices(formulator, graph);
  for (const Bit vertex : graph.vertices)
    tree.vertices.push_back(formulator.carry(vertex, Role::Vertex));
  for (const relax::Edge& edge : graph.edges) add_edge(formulator, graph, edge, tree);
  forced.empty() ? add_root(formulator, tree) : choose_root(formulator, tree, forced);

  std::vector<std::vector<Arborescence::Arc>> entering(tree.vertices.size());
  std::vector<std::vector<Column>> leaving(tree.vertices.size());
  for (const Arborescence::Arc& arc : tree.arcs) {
    entering[arc.to].push_back(arc);
    leaving[arc.from].push_back(arc.column);
  }
  RowBuilder& row = formulator.row();
  for (uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    if (vertex == tree.root) continue;
    for (const Arborescence::Arc& arc : entering[vertex]) row.add(arc.column, 1);
    row.add(tree.vertices[vertex], -1);
    formulator.post(0, 0);
    if (!tree.is_inner[vertex]) continue;
    for (const Column column : leaving[vertex]) row.add(column, 1);
    for (const Arborescence::Arc& arc : entering[vertex]) {
      if (arc.from != graph.size()) row.add(arc.column, -1);
    }
    formulator.post(0, {}, true);
  }
  formulator.add_separator(make_arborescence_separator(std::move(tree)));
}

}  // namespace gsolve::lp
