#include <algorithm>
#include <random>

#include "graph/cycle/clauses.hpp"
#include "graph/cycle/joining_refiner.hpp"

namespace gsolve::encode {

std::optional<Network> add_undirected_shadow(Formula& formula, const Network& directed) {
  if (directed.forced(formula).size() < 3) return {};
  std::vector<Edge> arcs;
  for (const auto& [from, to, chosen] : directed.edges) {
    if (!formula.is_false(chosen)) arcs.push_back({std::min(from, to), std::max(from, to), chosen});
  }
  const auto ends = [](const Edge& arc) { return std::pair(arc.from, arc.to); };
  std::ranges::stable_sort(arcs, {}, ends);
  if (std::ranges::adjacent_find(arcs, {}, ends) == arcs.end()) return {};

  std::vector<Edge> edges;
  std::vector<Lit> ways;
  for (size_t i = 0; i < arcs.size(); ++i) {
    ways.push_back(arcs[i].chosen);
    if (i + 1 < arcs.size() && ends(arcs[i + 1]) == ends(arcs[i])) continue;
    edges.push_back({arcs[i].from, arcs[i].to, any_gate(formula, ways)});
    ways.clear();
  }
  Network shadow(directed.vertices, std::move(edges));
  post_cycle_degrees(formula, shadow, false);
  return shadow;
}

namespace {

/// Empty if it gives up, and an empty list if there is no tour.
std::optional<std::vector<Lit>> attempt_tour(const Formula& formula, const Network& cycle,
                                             std::mt19937& random) {
  Formula bare = formula.sibling();
  std::vector<Lit> vertices = cycle.vertices;
  for (Lit& vertex : vertices) vertex = formula.simplified(vertex);
  std::vector<Edge> edges = cycle.edges;
  const std::vector<Lit> lits = bare.fresh(edges.size());
  for (size_t i = 0; i < edges.size(); ++i) {
    edges[i].chosen = lits[i];
    std::swap(edges[i].chosen, edges[random() % (i + 1)].chosen);
  }
  for (const auto& [from, to, chosen] : edges) {
    if (vertices[from] == kFalse || vertices[to] == kFalse) bare.add({~chosen});
  }
  Network network(std::move(vertices), edges);
  post_cycle_degrees(bare, network, false);
  JoiningRefiner refiner(bare, std::move(network), JoiningRefiner::Cuts::AfterJoining);
  std::vector<Lit> repair;
  while (refiner.idle_rounds() < formula.params().bare_tour_idle_rounds &&
         bare.conflicts() < formula.params().bare_tour_conflicts) {
    const sat::Answer answer = bare.solve(
        repair, static_cast<int64_t>(formula.params().bare_tour_conflicts - bare.conflicts()));
    if (answer == sat::Answer::Unknown) break;
    if (answer != sat::Answer::Satisfiable && repair.empty()) return std::vector<Lit>();
    if (answer != sat::Answer::Satisfiable || !refiner.accept_or_cut()) {
      repair = refiner.take_repair();
      continue;
    }
    std::vector<Lit> tour;
    for (size_t i = 0; i < edges.size(); ++i) {
      if (bare.value(edges[i].chosen)) tour.push_back(cycle.edges[i].chosen);
    }
    return tour;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Lit> find_bare_tour(Formula& formula, const Network& cycle) {
  // A run that stalls tends to stay stalled, while another order of the edges often does not.
  std::mt19937 random(cycle.size());
  for (int attempt = 0; attempt < formula.params().bare_tour_attempts; ++attempt) {
    if (auto tour = attempt_tour(formula, cycle, random)) {
      if (tour->empty()) formula.add({kFalse});
      return std::move(*tour);
    }
  }
  return {};
}

}  // namespace gsolve::encode
