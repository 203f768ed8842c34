// The constraints on many regions, on several paths and on distance, against brute force.

#include <doctest/doctest.h>

#include "graph/shapes.hpp"
#include "harness/board.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"

namespace gsolve::test {
namespace {

/// A small graph whose vertices count from 0. It may have twin edges and self-loops.
struct Graph {
  size_t size = 0;
  std::vector<std::pair<size_t, size_t>> edges;

  static Graph random(Random& random, int64_t most_vertices, int64_t most_edges) {
    Graph graph{static_cast<size_t>(random.between(1, most_vertices)), {}};
    for (int64_t left = random.between(0, most_edges); left > 0; --left)
      graph.edges.emplace_back(random.below(graph.size), random.below(graph.size));
    return graph;
  }

  /// Each edge as `(from, to)`, with its term `e[i]` if asked.
  std::string edge_list(bool has_terms) const {
    std::vector<std::string> items;
    items.reserve(edges.size());
    for (const auto& [from, to] : edges)
      items.push_back(
          cat("(", from, ", ", to, has_terms ? cat(", e[", items.size() + 1, "]") : "", ")"));
    return list_of(items);
  }
  /// A Boolean `v` for each vertex and `e` for each edge, and the lists `vs` and `es`.
  std::string declarations() const {
    return cat("var v[0..", size - 1, "], e[1..", edges.size(), "] :: bool;\nlet vs = zip(0..",
               size - 1, ", v);\nlet es = ", edge_list(true), ";\n");
  }
  std::vector<Row> bits() const { return {size + edges.size(), {0, 1}}; }

  /// From the values of `v` and then `e`. It is empty if a chosen edge lacks an end.
  std::optional<Chosen> chosen(const Row& row) const {
    Chosen part;
    for (size_t v = 0; v < size; ++v) part.vertices |= static_cast<uint32_t>(row[v]) << v;
    for (size_t i = 0; i < edges.size(); ++i) {
      if (row[size + i] == 0) continue;
      if (!part.has(edges[i].first) || !part.has(edges[i].second)) return {};
      part.arcs.push_back(edges[i]);
    }
    return part;
  }
};

uint32_t region_of(const Chosen& chosen, size_t vertex) {
  return chosen.has(vertex) ? chosen.in_both_directions().beyond(vertex) | 1U << vertex : 0;
}

/// Every encoder, every view of the integers, and `auto` with its last resorts forced on.
Settings all_settings(Tally& tally) {
  Settings settings = graph_settings();
  for (const Setting& setting : integer_settings()) settings.push_back(setting);
  settings.push_back({{}, "with regions counted at once"});
  settings.back().options.params.clauses_per_wrong_size = 1'000'000;
  settings.back().options.params.guesses_first_turn = 1;
  settings.push_back({{}, "with no size spelt out"});
  settings.back().options.params.most_likely_size = 0;
  for (Setting& setting : settings) setting.options.tally = &tally;
  return settings;
}

TEST_CASE("regions: a partition by labels matches brute force") {
  Tally tally;
  for_each_case(30, [&](Random& random) {
    const Graph graph = Graph::random(random, 5, 7);
    const Row labels = random.pick<Row>({{0, 1}, {-1, 2, 7}});
    const Rows expected = assignments_where(std::vector(graph.size, labels), [&](const Row& row) {
      return std::ranges::all_of(labels, [&](int64_t label) {
        Chosen part;
        for (size_t v = 0; v < graph.size; ++v) part.vertices |= (row[v] == label ? 1U : 0U) << v;
        for (const auto& edge : graph.edges) {
          if (part.has(edge.first) && part.has(edge.second)) part.arcs.push_back(edge);
        }
        return is_connected(part);
      });
    });
    check_solutions(cat("var x[1..", graph.size, "] :: ", set_of(labels),
                        ";\npartition(zip(0..9, x), ", graph.edge_list(false), ");"),
                    expected, all_settings(tally));
  });
  const Rows expected = assignments_where(std::vector(6, range(1, 3)), [](const Row& cells) {
    return std::ranges::all_of(cells, [&](int64_t k) {
      return Board{2, 3, cells}.groups(k).size() == 1;
    });
  });
  check_solutions("var a[0..1, 1..3] :: 1..3; partition_grid(a);", expected, all_settings(tally));
}

TEST_CASE("regions: a partition by walls matches brute force") {
  Tally tally;
  for_each_case(60, [&](Random& random) {
    Graph graph = Graph::random(random, 6, 4);
    // A ring too long for the rules on short cycles.
    for (size_t v = 0; v < graph.size && graph.size > 4; ++v)
      graph.edges.emplace_back(v, (v + 1) % graph.size);
    std::vector<Row> domains;
    std::string given;
    while (domains.size() < graph.edges.size()) {
      domains.push_back(random.pick<Row>({{0}, {1}, {0, 1}, {0, 1}, {0, 1}, {0, 1}}));
      given += cat("e[", domains.size(), "] :: ", set_of(domains.back()), ";\n");
    }
    const Rows expected = assignments_where(domains, [&](const Row& walls) {
      Row bits(graph.size, 1);
      for (const int64_t wall : walls) bits.push_back(1 - wall);
      const Chosen open = graph.chosen(bits).value();
      return std::ranges::equal(graph.edges, walls, [&](const auto& edge, int64_t wall) {
        return wall == 0 || region_of(open, edge.first) != region_of(open, edge.second);
      });
    });
    check_solutions(
        cat(graph.declarations(), given, "wall_partition(0..", graph.size - 1, ", es); show e;"),
        expected, all_settings(tally));
  });
  CHECK(tally["loose wall"] > 0);
}

TEST_CASE("regions: sizes match brute force") {
  Tally tally;
  for_each_case(40, [&](Random& random) {
    const Graph graph = Graph::random(random, 5, 5);
    const size_t given = random.below(graph.size);
    const int64_t least = random.between(0, 3);
    const int64_t most = least + random.pick({0, 0, 9});
    Rows expected;
    for_each_assignment(graph.bits(), [&](Row row) {
      const std::optional<Chosen> chosen = graph.chosen(row);
      if (!chosen) return;
      for (size_t v = 0; v < graph.size; ++v) row.push_back(std::popcount(region_of(*chosen, v)));
      const int64_t size = std::popcount(region_of(*chosen, given));
      if (size >= least && size <= most) expected.insert(row);
    });
    check_solutions(cat(graph.declarations(), "let size = region_sizes(vs, es);\nsize[", given + 1,
                        "] :: ", least, "..", most, ";\nshow v, e, size;"),
                    expected, all_settings(tally));
  });
  for (const char* technique : {"region too small", "region too large", "region counted"})
    CHECK_MESSAGE(tally[technique] > 0, std::string(technique));
}

TEST_CASE("regions: sizes on a grid match brute force, by values and by walls") {
  Tally tally;
  for (const auto& [rows, most] : {Place{3, 1}, Place{2, 2}}) {
    Rows expected;
    const int height = rows;
    for_each_assignment(std::vector(3 * size_t(rows), range(0, most)), [&](const Row& cells) {
      Row sizes = Board{height, 3, cells}.group_sizes().cells;
      for (size_t i = 0; i < cells.size(); ++i) sizes[i] *= cells[i] != 0 ? 1 : 0;
      if (sizes[0] == sizes[5] + 1) expected.insert(sizes);
    });
    check_solutions(
        cat("var a[1..", rows, ", 1..3] :: 0..", most, ";\nlet size = region_sizes_grid(a);\n",
            "size[1, 1] #= size[2, 3] + 1; show size;"),
        expected, all_settings(tally));
  }
  // Any colouring with four colours gives each partition of a small grid.
  Rows walls;
  Rows sized;
  for_each_assignment(std::vector(6, range(1, 4)), [&](const Row& cells) {
    const Board colour{2, 3, cells};
    Row row;
    for (const Place& step : {kSteps[1], kSteps[2]}) {
      for (const Place& p : colour.places()) {
        if (colour.has(p + step)) row.push_back(colour(p) != colour(p + step) ? 1 : 0);
      }
    }
    walls.insert(row);
    for (const int64_t size : colour.group_sizes().cells) row.push_back(size);
    sized.insert(row);
  });
  const std::string grid = "var right[1..2, 1..2], down[1..1, 1..3] :: bool;\n";
  check_solutions(grid + "wall_partition_grid(right, down);", walls, all_settings(tally));
  std::erase_if(sized, [](const Row& row) { return row[0] == 0; });
  check_solutions(
      grid + "right[1, 1]; let size = region_sizes_grid(right, down); show right, down, size;",
      sized, all_settings(tally));
}

TEST_CASE("regions: disjoint paths match brute force, whatever the guesses say") {
  Tally tally;
  size_t solutions = 0;
  for_each_case(80, [&](Random& random) {
    const Graph graph = Graph::random(random, 6, 9);
    Graph pairs{graph.size, {}};
    for (int left = random.pick({0, 1, 1, 2, 2}); left > 0; --left)
      pairs.edges.emplace_back(random.below(graph.size), random.below(graph.size));
    const Rows expected = assignments_where(graph.bits(), [&](const Row& row) {
      const std::optional<Chosen> chosen = graph.chosen(row);
      if (!chosen) return false;
      std::vector<int> degrees(graph.size);
      for (const auto& arc : chosen->in_both_directions().arcs) ++degrees[arc.first];
      uint32_t covered = 0;
      for (const auto& [from, to] : pairs.edges) {
        const uint32_t path = region_of(*chosen, from);
        if ((path >> to & 1) == 0 || (path & covered) != 0) return false;
        covered |= path;
        ++degrees[from];
        ++degrees[to];
      }
      return covered == chosen->vertices &&
             chosen->every_vertex([&](size_t v) { return degrees[v] == 2; });
    });
    solutions += expected.size();
    check_solutions(
        cat(graph.declarations(), "disjoint_paths(vs, es, ", pairs.edge_list(false), ");"),
        expected, all_settings(tally));
  });
  CHECK(solutions > 0);
  CHECK(tally["guess dropped"] > 0);
}

TEST_CASE("regions: reach within some steps matches brute force") {
  for_each_case(40, [&](Random& random) {
    const Graph graph = Graph::random(random, 4, 5);
    const std::vector starts{random.below(graph.size), random.below(graph.size)};
    const int steps = random.pick({-1, 0, 1, 2, 9});
    Rows expected;
    for_each_assignment(graph.bits(), [&](Row row) {
      Row reached(graph.size);
      for (const size_t start : starts) reached[start] = steps >= 0 ? row[start] : 0;
      for (int step = 0; step < steps; ++step) {
        const Row before = reached;
        for (size_t i = 0; i < graph.edges.size(); ++i) {
          const auto [from, to] = graph.edges[i];
          reached[to] |= before[from] & row[graph.size + i] & row[to];
        }
      }
      row.insert(row.end(), reached.begin(), reached.end());
      expected.insert(row);
    });
    check_solutions(cat(graph.declarations(), "let near = reached_within(vs, es, ", list_of(starts),
                        ", ", steps, ");\nshow v, e, near;"),
                    expected, {Setting()});
  });
  // The far corner is three steps away along three routes.
  const Rows expected = shadings_where(2, 3, [](const Board& a) {
    const Row& c = a.cells;
    return c[0] * c[5] * (c[1] * c[2] + c[1] * c[4] + c[3] * c[4]) > 0;
  });
  const std::string grid = "var a[1..2, 1..3] :: bool;\nreached_within_grid(a, [(1, 1)], ";
  check_solutions(grid + "3)[2, 3];", expected, {Setting()});
  check_solutions(grid + "2)[2, 3];", {}, {Setting()});
}

TEST_CASE("regions: mistakes are named") {
  const auto error = [](const std::string& model) { return run("var b :: bool;\n" + model).error; };
  CHECK(error("disjoint_paths([(1, b)], [], [(1, 2)]);").c_str() ==
        doctest::Contains("2 is no vertex"));
  CHECK(error("let r = reached_within([(1, b)], [], [2], 1);").c_str() ==
        doctest::Contains("is no vertex"));
  const std::pair<const char*, const char*> slips[] = {
      {"partition([b], []);", "(vertex, label)"},
      {"partition([(1, b)], [(1, 1, b)]);", "(from, to)"},
      {"var x[1..4, 1..4] :: 1..10 ** 6; partition_grid(x);", "narrow the labels"},
      {"var w[1..2, 1..2] :: bool; wall_partition_grid(w, w);", "need the shapes"},
      {"disjoint_paths([(0, 1), (1, 1)], [], [(0, b)]);", "must be known"},
      {"var a[1..2, 1..2] :: bool; let r = reached_within_grid(a, (1, 1), 2);", "list of cells"}};
  for (const auto& slip : slips) CHECK(error(slip.first).c_str() == doctest::Contains(slip.second));
  CHECK(error("partition([(1, b)], [(1, 2)]);").c_str() == doctest::Contains("is no vertex"));
  CHECK(error("disjoint_paths([(1, b)], [(1, 3, b)], []);").c_str() ==
        doctest::Contains("is no vertex"));
}

}  // namespace
}  // namespace gsolve::test
