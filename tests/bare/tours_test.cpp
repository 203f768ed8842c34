// The methods for a model that is only a tour, against a listing of every cycle.

#include <doctest/doctest.h>

#include "hamilton/kernel.hpp"
#include "hamilton/patching.hpp"
#include "harness/brute_force.hpp"
#include "harness/flattened.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"
#include "harness/shell.hpp"

namespace gsolve::test {
namespace {

using hamilton::Edge;
using hamilton::Elimination;
using hamilton::Graph;
using hamilton::Vertex;

using Ends = std::set<std::pair<Vertex, Vertex>>;

Graph random_graph(Random& random, int64_t most_vertices, bool is_directed) {
  Graph graph{static_cast<Vertex>(random.between(4, most_vertices)), {}, is_directed};
  const auto add = [&](Vertex a, Vertex b) {
    if (a == b) return;
    if (!is_directed && a > b) std::swap(a, b);
    graph.edges.push_back({a, b, random.one_in(25)});
    if (is_directed && !random.one_in(4)) graph.edges.push_back({b, a});
  };
  // Two rounds through all vertices in a random order, with gaps.
  const size_t gaps = random.pick({3, 4, 8});
  for (int round = 0; round < 2; ++round) {
    Row order = range(0, graph.size - 1);
    for (size_t i = 1; i < order.size(); ++i) std::swap(order[i], order[random.below(i + 1)]);
    for (size_t i = 0; i < order.size(); ++i) {
      if (!random.one_in(gaps)) add(order[i], order[(i + 1) % order.size()]);
    }
  }
  hamilton::merge_twins(graph.edges);
  return graph;
}

Ends ends_of(const Graph& graph, const hamilton::Cycle& cycle) {
  Ends ends;
  for (const uint32_t edge : cycle) ends.emplace(graph.edges[edge].from, graph.edges[edge].to);
  return ends;
}

void extend(const Graph& graph, Vertex here, uint32_t visited, hamilton::Cycle& path,
            std::set<Ends>& cycles) {
  for (uint32_t number = 0; number < graph.edges.size(); ++number) {
    const Edge& edge = graph.edges[number];
    if (edge.from != here && (graph.is_directed || edge.to != here)) continue;
    const Vertex next = edge.other(here);
    path.push_back(number);
    if (next == 0 && path.size() == graph.size) cycles.insert(ends_of(graph, path));
    if ((visited >> next & 1) == 0) extend(graph, next, visited | 1U << next, path, cycles);
    path.pop_back();
  }
}

std::set<Ends> cycles_of(const Graph& graph) {
  std::set<Ends> cycles;
  hamilton::Cycle path;
  extend(graph, 0, 1, path, cycles);
  std::erase_if(cycles, [&](const Ends& cycle) {
    return std::ranges::any_of(graph.edges, [&](const Edge& edge) {
      return edge.is_required && !cycle.contains({edge.from, edge.to});
    });
  });
  return cycles;
}

TEST_CASE("bare tours: the degree rules keep every cycle") {
  int narrowed = 0;
  int refuted = 0;
  for_each_case(400, [&](Random& random) {
    Graph graph = random_graph(random, 11, false);
    const std::set<Ends> cycles = cycles_of(graph);
    const size_t edges = graph.edges.size();
    const bool is_possible = hamilton::propagate_degrees(graph);
    CHECK(cycles == (is_possible ? cycles_of(graph) : std::set<Ends>()));
    refuted += is_possible ? 0 : 1;
    narrowed += !cycles.empty() && graph.edges.size() < edges ? 1 : 0;
  });
  CHECK(narrowed > 0);
  CHECK(refuted > 0);
}

TEST_CASE("bare tours: each directed cycle is one of the undirected graph") {
  size_t seen = 0;
  for_each_case(300, [&](Random& random) {
    const Graph graph = random_graph(random, 9, true);
    const std::set<Ends> undirected = cycles_of(hamilton::undirected(graph));
    for (const Ends& cycle : cycles_of(graph)) {
      Ends sorted;
      for (const auto& [from, to] : cycle) sorted.insert(std::minmax(from, to));
      CHECK(undirected.contains(sorted));
      ++seen;
    }
  });
  CHECK(seen > 100);
}

TEST_CASE("bare tours: patching finds only true cycles, and mostly finds one") {
  int solvable = 0;
  int found = 0;
  for_each_case(400, [&](Random& random) {
    Graph graph = random_graph(random, 12, random.one_in(2));
    if (!graph.is_directed && !hamilton::propagate_degrees(graph)) return;
    const std::set<Ends> cycles = cycles_of(graph);
    solvable += cycles.empty() ? 0 : 1;
    hamilton::Patching patching(graph, random.below(100), {});
    for (int round = 0; round < 30; ++round) {
      const std::optional<hamilton::Cycle> cycle = patching.run();
      if (!cycle) continue;
      // A directed one is checked against the model later, and so may lack a required arc.
      found += cycles.contains(ends_of(graph, *cycle)) ? 1 : 0;
      for (Edge& edge : graph.edges) edge.is_required &= !graph.is_directed;
      CHECK(cycles_of(graph).contains(ends_of(graph, *cycle)));
      return;
    }
  });
  CHECK(4 * found > 3 * solvable);
}

std::optional<hamilton::Cycle> search(const hamilton::Kernel& kernel) {
  solve::Progress progress;
  cegar::Oracle oracle({kernel.problem(), {}, {}, progress});
  if (oracle.solve() != sat::Answer::Satisfiable) return {};
  return kernel.cycle_of(oracle.solution());
}

TEST_CASE("bare tours: elimination, and the kernel that it leaves, have the graph's answer") {
  std::set<std::pair<bool, bool>> answers;
  for_each_case(1200, [&](Random& random) {
    Graph graph = random_graph(random, 14, false);
    if (!hamilton::propagate_degrees(graph)) return;
    Params params;
    params.widest_cluster = random.pick({3, 4, 4, 12});
    params.simple_states = random.pick({4, 100});
    params.simple_inner = 0;
    Elimination elimination(graph, {{}, std::make_shared<Params>(params)});
    Elimination::Status status = elimination.step();
    while (status == Elimination::Status::Running) status = elimination.step();
    std::optional<hamilton::Cycle> cycle;
    if (status == Elimination::Status::Found) cycle = elimination.cycle();
    if (status == Elimination::Status::Stuck) {
      const hamilton::Kernel kernel(graph, elimination);
      if (kernel.sure_vertices() < 3) return;
      cycle = search(kernel);
    }
    answers.emplace(status == Elimination::Status::Stuck, cycle.has_value());
    const std::set<Ends> cycles = cycles_of(graph);
    CHECK((cycle ? cycles.contains(ends_of(graph, *cycle)) : cycles.empty()));
  });
  // Both ways have said both yes and no.
  CHECK(answers.size() == 4);
}

/// Each shows one bit for each edge.
std::string model_of(const Graph& graph, std::string_view form) {
  std::vector<std::string> ends;
  std::string rules;
  for (const Edge& edge : graph.edges) {
    ends.push_back(cat("(", edge.from + 1, ", ", edge.to + 1, ")"));
    if (edge.is_required) rules += cat("bit[", ends.size(), "];\n");
  }
  const std::string tour =
      form == "circuit"
          ? "let next = [new_var(union({i}, {b : (a, b) in ends, a == i})) : i in 1..n];\n"
            "circuit(next);\nlet bit = [next[a] #= b : (a, b) in ends];\n"
          : cat("let bit = [new_var() : _ in ends];\n", form,
                "([(v, 1) : v in 1..n], [(a, b, x) : ((a, b), x) in zip(ends, bit)]);\n");
  return cat("let n = ", graph.size, ";\nlet ends = ", list_of(ends), ";\n", tour, rules,
             "show bit;\n");
}

TEST_CASE("bare tours: a model keeps its whole solution set") {
  Tally tally;
  Settings settings(3);
  for (Setting& setting : settings) {
    setting.options.tally = &tally;
    setting.options.params.delay_factor = 1e3;
    setting.options.params.vertices_per_clause = 0;
  }
  settings[1].options.params.idle_patching_rounds = 0;
  settings[2].options.params = settings[1].options.params;
  settings[2].options.params.widest_cluster = 2;
  settings[2].options.params.simple_inner = 0;
  settings[2].options.params.largest_kernel = 1;
  for (const std::string_view form : {"cycle", "hcp", "circuit"}) {
    for_each_case(150, [&](Random& random) {
      const Graph graph = random_graph(random, 12, form != "cycle");
      Rows rows;
      for (const Ends& cycle : cycles_of(graph)) {
        Row row;
        for (const Edge& edge : graph.edges)
          row.push_back(cycle.contains({edge.from, edge.to}) ? 1 : 0);
        rows.insert(row);
      }
      if (rows.size() < 60) check_solutions(model_of(graph, form), rows, settings);
    });
  }
  // Petersen's graph has no cycle, and no degree shows that.
  Graph petersen{10, {}, false};
  for (Vertex i = 0; i < 5; ++i)
    petersen.edges.insert(petersen.edges.end(),
                          {{i, (i + 1) % 5}, {i, i + 5}, {i + 5, (i + 2) % 5 + 5}});
  check_solutions(model_of(petersen, "cycle"), {}, settings);
  for (const char* name : {"degrees refuted", "cycles patched", "vertices eliminated",
                           "elimination refuted", "kernel solved", "kernel refuted"})
    CHECK_MESSAGE(tally[name] > 0, std::string(name));
}

TEST_CASE("bare tours: a sparse graph with a cost gets its first tour, and keeps its optimum") {
  Tally tally;
  Settings settings(1);
  settings[0].options.tally = &tally;
  for_each_case(80, [&](Random& random) {
    const Graph graph = random_graph(random, 12, false);
    Row weights(graph.edges.size());
    for (int64_t& weight : weights) weight = random.between(-3, 20);
    std::set<int64_t> totals;
    for (const Ends& cycle : cycles_of(graph)) {
      int64_t total = 0;
      for (size_t i = 0; i < weights.size(); ++i)
        total += cycle.contains({graph.edges[i].from, graph.edges[i].to}) ? weights[i] : 0;
      totals.insert(total);
    }
    check_extremes(model_of(graph, "cycle"),
                   cat("sum([w * x : (w, x) in zip(", list_of(weights), ", bit)])"), totals,
                   settings);
  });
  CHECK(tally["cycles patched"] > 0);
}

TEST_CASE("bare tours: a circuit too large to list its arcs has its one shortest tour") {
  // Cities on a ring, in a scrambled order. Any tour but the ring is longer.
  constexpr int64_t kCities = 503;
  const std::string model =
      cat("let n = ", kCities, ";\nlet at = [(i * 37) mod n : i in 1..n];\n",
          "let dist = array2d(1..n, 1..n, [min(d, n - d) : a in at, b in at, d = abs(a - b)]);\n",
          "var next[1..n] :: 1..n;\ncircuit(next);\n",
          "solve min(sum([dist[i, next[i]] : i in 1..n]));\n");
  Flattened flattened(model);
  CHECK(flattened.problem().subgraphs.at(0).edges.empty());
  Tally tally;
  Settings settings(1);
  settings[0].options.tally = &tally;
  check_optimum(model, kCities, settings);
  CHECK(tally["sparse tour"] > 0);
}

TEST_CASE(
    "bare tours: a large circuit lists only the arcs that its successors' constraints allow") {
  // A ring in which one vertex may be skipped, and visited after the next.
  const std::string model = R"(let n = 600;
      var next[1..n] :: 1..n;
      circuit(next);
      foreach (i in 4..n) next[i] #= i mod n + 1; end
      next[1] :: 2..3;
      next[2] #= 3 #\/ next[2] #= 4 #\/ next[2] #= 90;
      #~(next[3] #> 4 #\/ next[3] #< 2);
      next[1] + next[2] #< 1000;
      let first = next[1..3];
      show first;)";
  CHECK(Flattened(model).problem().subgraphs.at(0).edges.size() == 597 + 2 + 3 + 2);
  check_solutions(model, {{2, 3, 4}, {3, 4, 2}}, Settings(1));

  const Scratch scratch;
  scratch.write("model.mdl", model + "\nnext[600] #= 2;");
  const Finished run = shell("gsolve model.mdl --explain", scratch.path());
  CHECK(run.out.c_str() == doctest::Contains("line 4"));
}

}  // namespace
}  // namespace gsolve::test
