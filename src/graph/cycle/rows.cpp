#include <algorithm>
#include <utility>

#include "graph/cycle/cycle.hpp"
#include "graph/cycle/separator.hpp"
#include "lp/formulator.hpp"
#include "relax/knapsacks.hpp"

namespace gsolve::lp {
namespace {

using relax::Graph;

constexpr uint32_t kNone = UINT32_MAX;

/// Arcs that can share a column: an undirected program is half the size, and its bound does not
/// have to refute each tour's reverse.
struct Pairing {
  /// By arc: the number of its opposite, or kNone.
  std::vector<uint32_t> opposites;
  /// The vertex at which the other arcs meet. Its arcs stay apart, and give the cycle its
  /// direction.
  uint32_t hub = kNone;
};

/// The vertex that is an end of all but a few of the arcs. Empty if there is none.
std::optional<uint32_t> hub_of(const Graph& graph, const std::vector<uint32_t>& arcs,
                               const Params& params) {
  if (arcs.empty()) return kNone;
  std::vector<uint32_t> degrees(graph.size());
  for (const uint32_t arc : arcs) {
    ++degrees[graph.edges[arc].from];
    ++degrees[graph.edges[arc].to];
  }
  const auto busiest = std::max_element(degrees.begin(), degrees.end());
  if (arcs.size() - *busiest > params.most_one_way_arcs) return {};
  return busiest - degrees.begin();
}

/// Whether the cost reaches one vertex's arcs by way of a row, as in `leg[i] #>= dist[i, next[i]]`.
/// Merging would lose that row.
bool has_legs(const relax::LinearModel& model, const Graph& graph) {
  const auto is_priced_number = [&](const Entry& entry) {
    return model.cost.weights[entry.column] != 0 && model.bounds[entry.column].is_wide();
  };
  return std::ranges::any_of(model.rows, [&](const Row& row) {
    return row.entries.size() <= graph.size() + 1 &&
           std::ranges::any_of(row.entries, is_priced_number);
  });
}

/// Empty if the direction matters too much.
std::optional<Pairing> pair_up(const Formulator& formulator, const Graph& graph,
                               const std::vector<relax::Knapsack>& knapsacks) {
  const relax::LinearModel& model = formulator.model();
  if (has_legs(model, graph)) return {};
  std::vector<std::pair<uint64_t, uint32_t>> sorted;
  sorted.reserve(graph.edges.size());
  for (uint32_t arc = 0; arc < graph.edges.size(); ++arc) {
    const auto [from, to, chosen] = graph.edges[arc];
    sorted.emplace_back(uint64_t{std::min(from, to)} << 32 | std::max(from, to), arc);
  }
  std::sort(sorted.begin(), sorted.end());
  std::vector<uint32_t> opposites(graph.edges.size(), kNone);
  for (size_t i = 0; i + 1 < sorted.size(); ++i) {
    const uint32_t a = sorted[i].second;
    const uint32_t b = sorted[i + 1].second;
    if (sorted[i].first != sorted[i + 1].first) continue;
    const bool is_parallel = graph.edges[a].from == graph.edges[b].from ||
                             (i > 0 && sorted[i - 1].first == sorted[i].first);
    if (is_parallel) return {};
    if (!formulator.is_own(graph.edges[a].chosen) || !formulator.is_own(graph.edges[b].chosen))
      continue;
    opposites[a] = b;
    opposites[b] = a;
  }
  const auto keep_even = [&](const std::vector<int64_t>& weights) {
    const auto weight = [&](uint32_t arc) { return weights[graph.edges[arc].chosen.column]; };
    for (uint32_t arc = 0; arc < opposites.size(); ++arc) {
      if (opposites[arc] != kNone && weight(arc) != weight(opposites[arc]))
        opposites[std::exchange(opposites[arc], kNone)] = kNone;
    }
  };
  keep_even(model.cost.weights);
  for (const relax::Knapsack& knapsack : knapsacks) keep_even(knapsack.by_column(model));

  std::vector<uint32_t> single;
  for (uint32_t arc = 0; arc < opposites.size(); ++arc) {
    if (opposites[arc] == kNone) single.push_back(arc);
  }
  const std::optional<uint32_t> hub = hub_of(graph, single, *formulator.context().params);
  if (!hub) return {};
  return Pairing{std::move(opposites), *hub};
}

/// Starts the simplex with each vertex's cheapest edges, of which a good tour mostly consists.
void postpone_dear_edges(Formulator& formulator, const CycleGraph& cycle,
                         const std::vector<double>& prices) {
  if (cycle.edges.size() < 2 * formulator.context().params->first_edges * cycle.vertices.size())
    return;
  std::vector<std::vector<uint32_t>> incident(2 * cycle.vertices.size());
  for (uint32_t edge = 0; edge < cycle.edges.size(); ++edge) {
    incident[2 * cycle.edges[edge].from].push_back(edge);
    incident[2 * cycle.edges[edge].to + (cycle.is_directed ? 1 : 0)].push_back(edge);
  }
  std::vector<bool> is_near(cycle.edges.size());
  for (std::vector<uint32_t>& edges : incident) {
    const auto end =
        edges.begin() + std::min(formulator.context().params->first_edges, edges.size());
    std::ranges::nth_element(edges, end, {}, [&](uint32_t edge) { return prices[edge]; });
    std::for_each(edges.begin(), end, [&](uint32_t edge) { is_near[edge] = true; });
  }
  for (uint32_t edge = 0; edge < cycle.edges.size(); ++edge) {
    if (!is_near[edge]) formulator.postpone(cycle.edges[edge].chosen);
  }
}

void post_degrees(Formulator& formulator, const CycleGraph& cycle, uint32_t hub) {
  std::vector<std::vector<Bit>> leaving(cycle.vertices.size());
  std::vector<std::vector<Bit>> entering(cycle.vertices.size());
  for (const auto& [from, to, chosen] : cycle.edges) {
    leaving[from].push_back(chosen);
    entering[to].push_back(chosen);
  }
  const auto post = [&](uint32_t vertex, const std::vector<Bit>& edges, int degree) {
    for (const Bit edge : edges) formulator.row().add(edge, 1);
    formulator.row().add(cycle.vertices[vertex], -degree);
    formulator.row().add(cycle.is_alone[vertex], degree);
    formulator.post(0, 0);
  };
  for (uint32_t vertex = 0; vertex < cycle.vertices.size(); ++vertex) {
    if (cycle.is_directed || vertex == hub) {
      post(vertex, leaving[vertex], 1);
      post(vertex, entering[vertex], 1);
    } else {
      leaving[vertex].insert(leaving[vertex].end(), entering[vertex].begin(),
                             entering[vertex].end());
      post(vertex, leaving[vertex], 2);
    }
  }
}

}  // namespace

void formulate_cycle(Formulator& formulator, const Graph& graph) {
  const relax::LinearModel& model = formulator.model();
  const std::vector<relax::Knapsack> knapsacks = relax::knapsacks_of(model, graph);
  const bool has_arcs = graph.shape->is_directed;
  const std::optional<Pairing> pairing =
      has_arcs && formulator.may_merge() ? pair_up(formulator, graph, knapsacks) : std::nullopt;

  if (pairing)
    formulator.add_lifter(
        [&graph](const std::vector<Column>& twins, std::vector<relax::Point>& points) {
          orient_merged_arcs(graph, twins, points);
        });
  CycleGraph cycle{
      .is_directed = has_arcs && !pairing, .allows_pair = has_arcs, .forced = graph.forced()};
  for (const Bit vertex : graph.vertices)
    cycle.vertices.push_back(formulator.carry(vertex, Role::Vertex));
  cycle.is_alone.resize(graph.size());
  for (const uint32_t vertex : graph.sinks) {
    if (graph.vertices[vertex] != relax::kZero && cycle.may_double(vertex, vertex))
      cycle.is_alone[vertex] = {formulator.helper()};
  }

  const std::vector<int64_t> spent =
      knapsacks.empty() ? std::vector<int64_t>() : knapsacks[0].by_column(model);
  std::vector<double> prices;
  const uint32_t hub = pairing ? pairing->hub : kNone;
  for (uint32_t arc = 0; arc < graph.edges.size(); ++arc) {
    const auto [from, to, chosen] = graph.edges[arc];
    const uint32_t opposite = pairing && from != hub && to != hub ? pairing->opposites[arc] : kNone;
    if (opposite < arc) continue;
    cycle.edges.push_back({from, to,
                           opposite == kNone
                               ? formulator.carry(chosen)
                               : Bit{formulator.merge(chosen, graph.edges[opposite].chosen,
                                                      cycle.may_double(from, to) ? 2 : 1)}});
    prices.push_back(static_cast<double>(model.cost.weights[chosen.column]) +
                     static_cast<double>(spent.empty() ? 0 : spent[chosen.column]));
  }
  post_degrees(formulator, cycle, hub);
  postpone_dear_edges(formulator, cycle, prices);
  formulator.add_separator(make_cycle_separator(std::move(cycle)));
}

}  // namespace gsolve::lp
