#include "encode/graph/shadow.hpp"

#include <algorithm>
#include <random>

#include "encode/graph/degrees.hpp"
#include "encode/graph/joining_refiner.hpp"

namespace gsolve::encode {

std::optional<Network> add_undirected_shadow(Formula& formula, const Network& directed) {
  if (directed.shape != ir::Shape::DirectedCycle || directed.forced(formula).size() < 3) return {};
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
  Network shadow(ir::Shape::Cycle, directed.vertices, std::move(edges), false);
  post_cycle_degrees(formula, shadow, false);
  return shadow;
}

namespace {

// The model's other constraints wait meanwhile, and they may well settle it sooner.
constexpr uint64_t kMostIdleRounds = 400;
constexpr uint64_t kMostConflicts = 80'000;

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
  Network network(ir::Shape::Cycle, std::move(vertices), edges, false);
  post_cycle_degrees(bare, network, false);
  JoiningRefiner refiner(bare, std::move(network), JoiningRefiner::Cuts::AfterJoining);
  std::vector<Lit> repair;
  while (refiner.idle_rounds() < kMostIdleRounds && bare.conflicts() < kMostConflicts) {
    const sat::Answer answer =
        bare.solve(repair, static_cast<int64_t>(kMostConflicts - bare.conflicts()));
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
  constexpr int kAttempts = 2;
  std::mt19937 random(cycle.size());
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    if (auto tour = attempt_tour(formula, cycle, random)) {
      if (tour->empty()) formula.add({kFalse});
      return std::move(*tour);
    }
  }
  return {};
}

}  // namespace gsolve::encode
