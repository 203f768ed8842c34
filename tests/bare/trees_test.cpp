// The reductions and bounds of a model that is only a tree, against every set of vertices.

#include <doctest/doctest.h>

#include <map>

#include "harness/brute_force.hpp"
#include "harness/flattened.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"
#include "lp/simplex.hpp"
#include "query/solutions.hpp"
#include "steiner/kernel_tree.hpp"
#include "steiner/reductions.hpp"
#include "support/disjoint_sets.hpp"

namespace gsolve::test {
namespace {

using steiner::Edge;
using steiner::Instance;
using steiner::Ledger;
using steiner::Piece;

/// Some have only terminals, some only prizes and free edges, and some all of it. Those with two
/// sides resemble set covering, which no reduction solves.
Instance random_instance(Random& random, int64_t most_vertices) {
  const auto size = static_cast<uint32_t>(random.between(most_vertices / 2, most_vertices));
  const bool has_sides = random.one_in(2);
  const int64_t dearest_edge = random.pick({0, 1, 9});
  const int64_t least_edge = has_sides ? dearest_edge * 2 / 3 : 0;
  const int64_t dearest_vertex = dearest_edge == 0 ? 9 : random.pick({0, 5});
  const size_t terminals_in_four = random.pick({0, 1, 4, 4});
  const uint32_t wanted = has_sides ? size / 2 : size / 3 + 1;
  Instance instance;
  for (uint32_t vertex = 0; vertex < size; ++vertex) {
    const int64_t cost = vertex < wanted ? -random.between(0, 30)
                                         : random.between(dearest_vertex / 2, dearest_vertex);
    instance.vertices.push_back(
        {cost, vertex < wanted && random.below(4) < terminals_in_four, vertex});
  }
  for (int64_t count = random.between(size, 3 * int64_t{size}); count > 0; --count) {
    const auto from = static_cast<uint32_t>(random.below(size));
    const auto to = static_cast<uint32_t>(random.between(has_sides ? wanted : 0, size - 1));
    if (from != to)
      instance.edges.push_back({from, to, random.between(least_edge, dearest_edge),
                                static_cast<Piece>(instance.bulk())});
  }
  return instance;
}

/// Of a lightest tree on just these vertices.
std::optional<int64_t> cost_on(const Instance& sorted, uint32_t set) {
  int64_t cost = 0;
  for (uint32_t vertex = 0; vertex < sorted.size(); ++vertex) {
    if ((set >> vertex & 1) != 0) cost += sorted.vertices[vertex].cost;
    if ((set >> vertex & 1) == 0 && sorted.vertices[vertex].is_terminal) return {};
  }
  DisjointSets parts(sorted.size());
  int count = std::popcount(set);
  for (const Edge& edge : sorted.edges) {
    if ((set >> edge.from & set >> edge.to & 1) == 0 ||
        parts.find(edge.from) == parts.find(edge.to))
      continue;
    parts.unite(edge.from, edge.to);
    cost += edge.cost;
    --count;
  }
  return count <= 1 ? std::optional(cost) : std::nullopt;
}

/// The sets of vertices, by the least cost of a tree on each.
std::map<int64_t, std::vector<uint32_t>> trees_of(Instance instance) {
  std::ranges::sort(instance.edges, {}, &Edge::cost);
  std::map<int64_t, std::vector<uint32_t>> trees;
  for (uint32_t set = 1; set >> instance.size() == 0; ++set) {
    if (const auto cost = cost_on(instance, set)) trees[*cost].push_back(set);
  }
  return trees;
}

int64_t least_cost(const Instance& instance) {
  const auto trees = trees_of(instance);
  return trees.empty() ? steiner::kMostTotal + 1 : trees.begin()->first;
}

/// The ledger's news must be a tree of the first instance, at the cost that it says.
void check_news(const Instance& instance, Ledger& ledger) {
  const auto pieces = ledger.take_news();
  if (!pieces) return;
  Instance tree{instance.vertices, {}};
  uint32_t set = 0;
  for (const Piece piece : *pieces) {
    if (piece < instance.size()) set |= 1U << piece;
    if (piece >= instance.size()) tree.edges.push_back(instance.edges.at(piece - instance.size()));
  }
  CHECK(pieces->size() == 2 * tree.edges.size() + 1);
  CHECK(cost_on(tree, set) == ledger.cutoff() + 1);
}

void check_tally(const Tally& tally, std::initializer_list<const char*> names) {
  for (const char* name : names) CHECK_MESSAGE(tally[name] > 0, std::string(name));
}

TEST_CASE("bare trees: the reductions keep a best tree") {
  Tally tally;
  for_each_case(1500, [&](Random& random) {
    const Instance whole = random_instance(random, 10);
    Instance reduced = whole;
    Ledger ledger(whole.bulk());
    steiner::reduce(reduced, ledger, {{}, default_params(), &tally});
    check_news(whole, ledger);
    CHECK(std::min(least_cost(reduced), ledger.cutoff() + 1) == least_cost(whole));
  });
  check_tally(tally, {"Steiner leaf", "Steiner contraction", "Steiner bypass", "Steiner detour",
                      "Steiner dominance"});
}

TEST_CASE("bare trees: dual ascent's search and branch and cut find the best tree") {
  Tally tally;
  const Context context{{}, default_params(), &tally};
  for_each_case(600, [&](Random& random) {
    const Instance instance = random_instance(random, 15);
    const int64_t least = least_cost(instance);
    const auto finish = [&](auto& search, Ledger& ledger) {
      for (; !search.is_exhausted(); search.step()) {
        CHECK(std::min(search.bound(), ledger.cutoff() + 1) <= least);
        check_news(instance, ledger);
      }
      check_news(instance, ledger);
      CHECK(ledger.cutoff() + 1 == least);
    };
    Ledger ledger(instance.bulk());
    steiner::BranchAndBound search(instance, ledger, random.below(100), context);
    finish(search, ledger);
    if (search.kernel() == nullptr || !lp::has_simplex()) return;
    // As if the best were still to be found.
    Ledger fresh(instance.bulk());
    steiner::BranchAndBound reducer(instance, fresh, 0, context);
    while (!reducer.is_exhausted() && reducer.kernel() == nullptr) reducer.step();
    if (reducer.kernel() == nullptr) return;
    steiner::KernelTree cuts(*reducer.kernel(), fresh, context, [&](const lp::Cut&) {});
    finish(cuts, fresh);
    tally.count("kernel");
  });
  check_tally(tally, {"Steiner bound test", "Steiner terminal", "Steiner branch"});
  if (lp::has_simplex()) check_tally(tally, {"kernel"});
}

std::string model_of(const Instance& instance, std::string_view shape, bool maximises) {
  std::vector<std::string> edges;
  Row costs;
  std::string terminals;
  for (const steiner::Vertex& vertex : instance.vertices) {
    costs.push_back(vertex.cost);
    if (vertex.is_terminal) terminals += cat("on[", costs.size(), "];\n");
  }
  edges.reserve(instance.edges.size());
  for (const Edge& edge : instance.edges)
    edges.push_back(cat("(", edge.from + 1, ", ", edge.to + 1, ", ", edge.cost, ", new_var())"));
  return cat("let n = ", instance.size(), ";\nvar on[1..n] :: bool;\nlet edges = ", list_of(edges),
             ";\n", shape, "(zip(1..n, on), [(a, b, x) : (a, b, _, x) in edges]);\n", terminals,
             "let cost = sum([c * x : (c, x) in zip(", list_of(costs),
             ", on)]) + sum([c * x : (_, _, c, x) in edges]);\nshow on;\n",
             maximises ? "solve max(-cost);" : "solve min(cost);");
}

TEST_CASE("bare trees: a model keeps its optimum, and each of its best solutions") {
  Tally tally;
  Settings settings(1);
  settings[0].options.tally = &tally;
  settings[0].options.params.kernel_lp_delay = 0;
  for_each_case(150, [&](Random& random) {
    const Instance instance = random_instance(random, 13);
    auto trees = trees_of(instance);
    if (instance.terminals().empty()) trees[0].push_back(0);
    const int64_t sign = random.pick({-1, 1});
    const std::string model = model_of(instance, random.pick({"tree", "scc"}), sign < 0);
    INFO(model);
    check_optimum(model, trees.empty() ? std::nullopt : std::optional(sign * trees.begin()->first),
                  settings);
    if (trees.empty()) return;
    Rows best;
    for (const uint32_t set : trees.begin()->second) {
      Row row;
      for (uint32_t vertex = 0; vertex < instance.size(); ++vertex)
        row.push_back(set >> vertex & 1);
      best.insert(row);
    }
    Flattened flattened(model);
    Rows listed;
    query::Solutions(flattened.task(settings[0].options))
        .list(query::kEverySolution,
              [&](const ir::Valuation& solution) { listed.insert(flattened.row(solution)); });
    CHECK(listed == best);
  });
  check_tally(tally, {"Steiner leaf", "Steiner detour", "Steiner bound test"});
}

}  // namespace
}  // namespace gsolve::test
