#include "graph/cycle/distances.hpp"

#include <algorithm>
#include <tuple>

namespace gsolve::local {

Distances::Distances(const WeightedGraph& weighted, const Params& params)
    : weighted_(weighted), params_(params), size_(weighted.graph.size()), exits_(size_) {
  const relax::Graph& graph = weighted.graph;
  const auto count = static_cast<uint32_t>(graph.edges.size());
  for (uint32_t edge = 0; edge < count; ++edge) {
    const auto [from, to, chosen] = graph.edges[edge];
    exits_[from].push_back({to, edge});
    if (!graph.shape->is_directed) exits_[to].push_back({from, edge});
  }
  const auto rank = [&](const Exit& exit) {
    return std::tuple(exit.to, graph.edges[exit.edge].chosen != relax::kOne,
                      weighted.costs.edges[exit.edge], weighted.loads.edges[exit.edge], exit.edge);
  };
  if (size_ <= params_.largest_distance_table) table_.assign(size_t{size_} * size_, count);
  for (uint32_t from = 0; from < size_; ++from) {
    std::vector<Exit>& exits = exits_[from];
    if (std::ranges::adjacent_find(exits, std::greater_equal(), &Exit::to) != exits.end()) {
      std::ranges::sort(exits, {}, rank);
      const auto is_parallel = [](const Exit& a, const Exit& b) { return a.to == b.to; };
      exits.erase(std::unique(exits.begin(), exits.end(), is_parallel), exits.end());
    }
    for (size_t i = 0; i < exits.size() && !table_.empty(); ++i)
      table_[size_t{from} * size_ + exits[i].to] = exits[i].edge;
  }
  lengths_.assign(count + 1, kMissing);
}

uint32_t Distances::search(uint32_t from, uint32_t to) const {
  const auto found = std::ranges::lower_bound(exits_[from], to, {}, &Exit::to);
  return found != exits_[from].end() && found->to == to ? found->edge : lengths_.size() - 1;
}

void Distances::weigh(double share) {
  const relax::Graph& graph = weighted_.graph;
  // Each is brought to the scale of the smaller, with a few bits to spare for the mixture.
  const double cost_mean = weighted_.costs.mean();
  const double load_mean = weighted_.loads.mean();
  const double scale = 8 * std::min(cost_mean, load_mean);
  const double cost_factor = share == 0 ? 1 : (1 - share) * scale / cost_mean;
  const double load_factor = share == 1 ? 1 : share * scale / load_mean;
  for (uint32_t edge = 0; edge < graph.edges.size(); ++edge) {
    lengths_[edge] =
        static_cast<int64_t>(cost_factor * static_cast<double>(weighted_.costs.edges[edge]) +
                             load_factor * static_cast<double>(weighted_.loads.edges[edge]));
    // An arc that must be in has no rivals left, but an edge has.
    if (graph.edges[edge].chosen == relax::kOne && !graph.shape->is_directed)
      lengths_[edge] = -kMissing / 2;
  }
  is_symmetric_ = true;
  nearest_.assign(size_, {});
  std::vector<Step> steps;
  for (uint32_t from = 0; from < size_; ++from) {
    steps.clear();
    for (const auto [to, edge] : exits_[from]) {
      steps.push_back({to, lengths_[edge]});
      is_symmetric_ = is_symmetric_ && (*this)(to, from) == lengths_[edge];
    }
    const auto end =
        steps.begin() + static_cast<ptrdiff_t>(std::min(params_.neighbours, steps.size()));
    std::ranges::partial_sort(steps, end, {},
                              [](const Step& step) { return std::pair(step.length, step.to); });
    nearest_[from].assign(steps.begin(), end);
  }
}

void Distances::favour(uint32_t from, uint32_t to) {
  std::vector<Step>& steps = nearest_[from];
  const Step step{to, (*this)(from, to)};
  if (steps.size() < params_.most_neighbours && exists(edge(from, to)) &&
      std::ranges::count(steps, to, &Step::to) == 0)
    steps.insert(std::ranges::upper_bound(steps, step.length, {}, &Step::length), step);
}

}  // namespace gsolve::local
