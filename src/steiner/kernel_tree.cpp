#include "steiner/kernel_tree.hpp"

#include <algorithm>

#include "graph/connected/connected.hpp"
#include "support/disjoint_sets.hpp"

namespace gsolve::steiner {
namespace {

relax::LinearModel model_of(const Instance& instance) {
  relax::LinearModel model;
  relax::Graph& graph = model.graphs.emplace_back();
  graph.shape = &graph::kTree;
  model.add_costed_column(0, 0);
  for (const Vertex& vertex : instance.vertices) {
    const relax::Bit bit = vertex.is_terminal ? model.add_costed_column(0, 0)
                                              : model.add_costed_column(vertex.cost, 1);
    graph.vertices.push_back(vertex.is_terminal ? relax::kOne : bit);
    if (vertex.is_terminal) model.cost.offset += vertex.cost;
  }
  for (const Edge& edge : instance.edges)
    graph.edges.push_back({edge.from, edge.to, model.add_costed_column(edge.cost, 1)});
  return model;
}

}  // namespace

KernelTree::KernelTree(Instance instance, Ledger& ledger, const Context& context,
                       lp::CutWatcher watcher)
    : instance_(std::move(instance)),
      ledger_(ledger),
      context_(context),
      model_(model_of(instance_)),
      tree_(model_, *this, {{lp::Keep::OneOptimal}, context, std::move(watcher)}),
      first_work_(ledger.work) {}

void KernelTree::step() {
  const uint64_t points = tree_.points();
  tree_.step();
  if (tree_.points() != points && !tree_.is_exhausted() &&
      Ledger::effort_of(ledger_.work - first_work_) <
          context_.params->support_search_share * tree_.effort())
    search_support();
}

void KernelTree::search_support() {
  std::vector<uint8_t> is_out;
  is_out.reserve(instance_.size());
  for (const Vertex& vertex : instance_.vertices) is_out.push_back(vertex.is_terminal ? 0 : 1);
  for (const auto& [image, value] : tree_.support()) {
    if (image->source <= instance_.size()) is_out[image->source - 1] = 0;
  }
  Instance support = instance_;
  support.remove(is_out, std::vector<uint8_t>(instance_.edges.size()));
  const Piece mark = ledger_.mark();
  const int64_t before = ledger_.cutoff();
  BranchAndBound search(std::move(support), ledger_, tree_.points(), context_, false);
  for (int steps = 0; steps < context_.params->support_steps && !search.is_exhausted(); ++steps)
    search.step();
  ledger_.forget(mark);
  if (ledger_.cutoff() < before) context_.count("support improved");
}

lp::Verdict KernelTree::check(const lp::Formulation& formulation, std::span<const int64_t> values,
                              int /*patience*/) {
  const relax::Point point = formulation.lift(model_, values).at(0);
  const relax::Graph& graph = model_.graphs[0];
  std::vector<Piece> pieces;
  int64_t cost = 0;
  size_t parts = 0;
  for (uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    if (graph.vertices[vertex].in(point) == 0) continue;
    pieces.push_back(instance_.vertices[vertex].piece);
    cost += instance_.vertices[vertex].cost;
    ++parts;
  }
  DisjointSets groups(graph.size());
  bool is_forest = true;
  for (size_t number = 0; number < graph.edges.size(); ++number) {
    const auto [from, to, chosen] = graph.edges[number];
    if (chosen.in(point) == 0) continue;
    pieces.push_back(instance_.edges[number].piece);
    cost += instance_.edges[number].cost;
    is_forest &= graph.vertices[from].in(point) == 1 && graph.vertices[to].in(point) == 1 &&
                 groups.unite(from, to);
    --parts;
  }
  if (is_forest && parts == 1 && cost <= ledger_.cutoff()) {
    ledger_.record(cost, std::move(pieces));
    return {lp::Verdict::Kind::Accepted};
  }
  return lp::refutation_of_all(formulation);
}

}  // namespace gsolve::steiner
