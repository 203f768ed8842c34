#include <cmath>

#include "encode/cardinality.hpp"
#include "encode/graph_site.hpp"
#include "graph/common/lazy.hpp"
#include "graph/common/lookahead.hpp"
#include "graph/common/positions.hpp"
#include "graph/connected/connected.hpp"

namespace gsolve::encode {
namespace {

// A connected graph is a tree when its edges can point so that none enters one vertex, and at most
// one enters any other. Unlike a count of the edges, this propagates locally.
void orient_as_tree(Formula& formula, const Network& network) {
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

class ConnectedRefiner final : public LazyRefiner {
 public:
  ConnectedRefiner(Formula& formula, Network network, int64_t most_vertices)
      : LazyRefiner(formula, std::move(network)), most_vertices_(most_vertices) {}

  Guidance guide() override {
    if (is_complete_ || add_walks()) return {};
    if (!parents_) {
      const double due =
          formula_.params().conflicts_before_parents * std::sqrt(network_.live(formula_));
      if (const int64_t left = static_cast<int64_t>(due) - conflicts(); left > 0)
        return {kTrue, left};
      formula_.context().count("parents");
      parents_ = choose_parents(formula_, network_);
    }
    return fall_back([this] { add_depths(formula_, network_, *parents_); });
  }

  Formula::Adviser adviser() override {
    if (formula_.conflicts() >= formula_.params().conflicts_before_small_sets &&
        !std::exchange(has_tried_small_sets_, true) && !is_complete_ && cuts_.cut_small_sets())
      formula_.context().count("small sets");
    return {lookahead_.focus(), [this] { return cut_known(); },
            [this](sat::Prober& prober) { return allows(prober); }};
  }

 private:
  bool cut_known() {
    const std::optional<Components> parts = lookahead_.news();
    if (!parts || parts->count() < 2) return false;
    cuts_.cut_known(*parts);
    return true;
  }

  bool allows(sat::Prober& prober) {
    if (is_complete_ || lookahead_.stays_connected(prober)) return true;
    formula_.context().count("probe that parts");
    return false;
  }

  /// A bound on the size is one on the distance from any vertex that is in. Returns whether the
  /// network now needs nothing more.
  bool add_walks() {
    const int64_t live = network_.live(formula_);
    if (has_walks_ || most_vertices_ >= live ||
        live * most_vertices_ > formula_.params().walk_steps_at_once +
                                    formula_.params().walk_steps_per_conflict * conflicts())
      return false;
    // From an unknown vertex they propagate less, and pay only for a small subgraph.
    const bool has_root = !network_.forced(formula_).empty();
    if (!has_root && 3 * most_vertices_ > live) return false;
    formula_.context().count(has_root ? "walks" : "walks with no root");
    has_walks_ = true;
    require_walks(formula_, network_, choose_start(formula_, network_), most_vertices_ - 1);
    return is_complete_ = has_root;
  }

  int64_t most_vertices_;
  Lookahead lookahead_{formula_, network_, true};
  bool has_tried_small_sets_ = false;
  bool has_walks_ = false;
  std::optional<Parents> parents_;
};

}  // namespace

std::unique_ptr<Refiner> encode_connected(const GraphSite& site) {
  Formula& formula = site.formula;
  Network network = site.network();
  if (site.subgraph.shape == &graph::kTree) orient_as_tree(formula, network);
  std::unique_ptr<Refiner> refiner;
  if (site.encoder.is_eager()) {
    add_depths(formula, network, choose_parents(formula, network));
  } else {
    refiner = site.encoder.adapts ? std::make_unique<ConnectedRefiner>(formula, std::move(network),
                                                                       site.most_vertices)
                                  : std::make_unique<LazyRefiner>(formula, std::move(network));
    refiner->connectivity()->require_neighbours();
  }
  forbid_crossings(site);
  return refiner;
}

}  // namespace gsolve::encode
