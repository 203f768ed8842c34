#include <algorithm>

#include "lp/cuts/arborescence.hpp"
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
  const bool is_tree = graph.shape == ir::Shape::Tree;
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
    if (to == tree.root) return formulator.rule_out(column);
    tree.arcs.push_back(
        {from, to, column, cost_of(model, edge.chosen) + cost_of(model, graph.vertices[to])});
  };
  add_arc(edge.from, edge.to, pair.forward);
  add_arc(edge.to, edge.from, pair.backward);
}

/// With no vertex known to be in, one more vertex is the root, and enters the first chosen one.
void add_root(Formulator& formulator, Arborescence& tree) {
  tree.is_root_added = true;
  for (uint32_t vertex = 0; vertex < tree.root; ++vertex) {
    tree.arcs.push_back({tree.root, vertex, formulator.helper(), 0});
    formulator.row().add(tree.arcs.back().column, 1);
  }
  formulator.post({}, 1);
  tree.vertices.push_back(relax::kOne);
}

}  // namespace

void formulate_tree(Formulator& formulator, const Graph& graph) {
  const std::vector<uint32_t> forced = graph.forced();
  Arborescence tree;
  tree.root = forced.empty() ? graph.size() : forced[0];
  for (const Bit vertex : graph.vertices)
    tree.vertices.push_back(formulator.carry(vertex, Role::Vertex));
  for (const relax::Edge& edge : graph.edges) add_edge(formulator, graph, edge, tree);
  if (forced.empty()) add_root(formulator, tree);

  std::vector<std::vector<Arborescence::Arc>> entering(tree.vertices.size());
  std::vector<std::vector<Column>> leaving(tree.vertices.size());
  for (const Arborescence::Arc& arc : tree.arcs) {
    entering[arc.to].push_back(arc);
    leaving[arc.from].push_back(arc.column);
  }
  const std::vector<bool> is_inner = inner_vertices(formulator, graph);
  RowBuilder& row = formulator.row();
  for (uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    if (vertex == tree.root) continue;
    for (const Arborescence::Arc& arc : entering[vertex]) row.add(arc.column, 1);
    row.add(tree.vertices[vertex], -1);
    formulator.post(0, 0);
    if (!is_inner[vertex]) continue;
    for (const Column column : leaving[vertex]) row.add(column, 1);
    for (const Arborescence::Arc& arc : entering[vertex]) {
      if (arc.from != graph.size()) row.add(arc.column, -1);
    }
    formulator.post(0, {}, true);
  }
  formulator.add_separator(make_arborescence_separator(std::move(tree)));
}

}  // namespace gsolve::lp
