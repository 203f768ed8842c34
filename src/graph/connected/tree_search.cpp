#include <algorithm>

#include "graph/connected/connected.hpp"
#include "graph/connected/tree_builder.hpp"
#include "local/heuristic.hpp"

namespace gsolve::local {
namespace {

/// Grows trees again and again under disturbed prices. All but a small part of the current tree is
/// free, so each new tree rebuilds that part.
class TreeSearch final : public Heuristic {
 public:
  TreeSearch(const WeightedGraph& weighted, uint32_t seed, const Context& context)
      : weighted_(weighted),
        graph_(weighted.graph),
        context_(context),
        dice_(seed),
        builder_(weighted),
        load_price_(weighted.capacity ? weighted.costs.mean() / weighted.loads.mean() : 0) {
    set_prices();
  }

  std::optional<Choice> explore(int64_t to_beat, Effort effort) override {
    std::optional<Choice> best;
    for (const double end = this->effort() + effort; this->effort() < end;) {
      if (weighted_.capacity) set_prices();
      Prices prices = prices_;
      const double noise = current_ ? context_.params->tree_noise * dice_.fraction() : 0;
      for (std::vector<double>* list : {&prices.vertices, &prices.edges}) {
        for (double& price : *list) price *= 1 + noise * dice_.fraction();
      }
      std::vector<bool> is_target = random_targets();
      if (current_) keep_most_of_current(prices, is_target);
      attempt(prices, is_target, to_beat, best);
    }
    return best;
  }

  std::optional<Choice> follow(const Guide& guide, int64_t to_beat) override {
    Prices prices = prices_;
    std::vector<bool> is_target(graph_.size());
    const double threshold = 0.2 + 0.6 * dice_.fraction();
    for (uint32_t vertex = 0; vertex < graph_.size(); ++vertex) {
      is_target[vertex] =
          weighted_.is_forced(vertex) || (is_prize(vertex) && guide.vertices[vertex] > threshold);
      prices.vertices[vertex] =
          std::max(prices.vertices[vertex], 0.0) * (1 - guide.vertices[vertex]);
    }
    for (const auto& [edge, value] : guide.edges) prices.edges[edge] *= 1 - value;
    std::optional<Choice> best;
    attempt(prices, is_target, to_beat, best);
    return best;
  }

  void restart(const Choice& choice) override {
    current_ = choice.vertices.empty() ? std::nullopt : std::optional(choice);
    cost_ = weighted_.costs.of(choice);
  }

  Effort effort() const override { return own_effort_ + builder_.effort(); }

 private:
  void set_prices() {
    const auto mix = [this](const std::vector<int64_t>& costs, const std::vector<int64_t>& loads) {
      std::vector<double> prices(costs.size());
      for (size_t i = 0; i < costs.size(); ++i)
        prices[i] = static_cast<double>(costs[i]) + load_price_ * static_cast<double>(loads[i]);
      return prices;
    };
    prices_ = {mix(weighted_.costs.vertices, weighted_.loads.vertices),
               mix(weighted_.costs.edges, weighted_.loads.edges)};
  }

  bool is_prize(uint32_t vertex) const {
    const auto pays = [this](uint32_t edge) { return weighted_.costs.edges[edge] < 0; };
    return weighted_.is_allowed(vertex) && (weighted_.costs.vertices[vertex] < 0 ||
                                            std::ranges::any_of(builder_.incident(vertex), pays));
  }

  std::vector<bool> random_targets() {
    const double share = current_ ? dice_.fraction() : 1;
    std::vector<bool> is_target(graph_.size());
    for (uint32_t vertex = 0; vertex < graph_.size(); ++vertex)
      is_target[vertex] =
          weighted_.is_forced(vertex) || (is_prize(vertex) && dice_.fraction() < share);
    return is_target;
  }

  void keep_most_of_current(Prices& prices, std::vector<bool>& is_target) {
    const Choice& tree = current_.value();
    const size_t size = 1 + dice_.below(1 + dice_.below(graph_.size()));
    std::vector<uint32_t> ball{tree.vertices[dice_.below(tree.vertices.size())]};
    std::vector<bool> is_open(graph_.size());
    is_open[ball[0]] = true;
    for (size_t i = 0; i < ball.size() && ball.size() < size; ++i) {
      for (const uint32_t edge : builder_.incident(ball[i])) {
        const uint32_t other = graph_.edges[edge].other(ball[i]);
        if (!is_open[other] && ball.size() < size) is_open[ball.emplace_back(other)] = true;
      }
    }
    for (const uint32_t vertex : tree.vertices) {
      if (is_open[vertex]) continue;
      prices.vertices[vertex] = 0;
      is_target[vertex] = is_target[vertex] || is_prize(vertex);
    }
    for (const uint32_t edge : tree.edges) {
      if (!is_open[graph_.edges[edge].from] && !is_open[graph_.edges[edge].to])
        prices.edges[edge] = 0;
    }
  }

  void attempt(const Prices& prices, const std::vector<bool>& is_target, int64_t& to_beat,
               std::optional<Choice>& best) {
    context_.poll();
    own_effort_ += 2 + 0.02 * static_cast<double>(graph_.size() + graph_.edges.size());
    std::vector<uint32_t> starts = graph_.forced();
    const bool is_rooted = !starts.empty();
    for (uint32_t vertex = 0; vertex < graph_.size() && !is_rooted; ++vertex) {
      if (is_target[vertex]) starts.push_back(vertex);
    }
    if (starts.empty()) return;
    std::optional<Choice> tree =
        builder_.grow(starts[dice_.below(starts.size())], is_target, prices);
    if (!tree) return;
    builder_.span(*tree, prices_);
    builder_.prune(*tree, prices_);
    // The load's price settles where the pruned tree is only just too heavy.
    const bool fitted = weighted_.fits(weighted_.loads.of(*tree));
    if (weighted_.capacity)
      load_price_ = std::clamp(load_price_ * (fitted ? 1 / context_.params->load_price_step
                                                     : context_.params->load_price_step),
                               0x1p-50, 0x1p50);
    builder_.trim(*tree);
    if (graph_.shape == &graph::kConnected && !graph_.induced) builder_.add_spare_edges(*tree);
    const int64_t cost = weighted_.costs.of(*tree);
    if (!weighted_.fits(weighted_.loads.of(*tree)) || (current_ && cost > cost_)) return;
    current_ = tree;
    cost_ = cost;
    if (cost >= to_beat) return;
    best = std::move(tree);
    to_beat = cost;
  }

  const WeightedGraph& weighted_;
  const relax::Graph& graph_;
  Context context_;
  Dice dice_;
  TreeBuilder builder_;
  /// A Lagrangian multiplier for the knapsack.
  double load_price_;
  Prices prices_;
  std::optional<Choice> current_;
  int64_t cost_ = 0;
  Effort own_effort_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> make_tree_search(const WeightedGraph& weighted, uint32_t seed,
                                            const Context& context) {
  // Sums of the weights must fit in 64 bits.
  constexpr size_t kMostEdges = 1 << 21;
  if (weighted.graph.size() + weighted.graph.edges.size() > kMostEdges) return nullptr;
  return std::make_unique<TreeSearch>(weighted, seed, context);
}

}  // namespace gsolve::local
