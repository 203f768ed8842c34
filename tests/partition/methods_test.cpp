#include <doctest/doctest.h>

#include "harness/flattened.hpp"
#include "partition/bound/enumeration.hpp"
#include "partition/search/annealing.hpp"
#include "partition/search/neighbourhood.hpp"
#include "partition/small_map.hpp"
#include "query/solutions.hpp"

namespace gsolve::test {
namespace {

using partition::Enumeration;
using partition::Instance;
using partition::Label;
using partition::Labels;

/// Costs and bonds of either sign, weights that may be negative, links and bans.
Instance random_instance(Random& random, const SmallMap& map) {
  Instance instance;
  instance.size = map.size;
  instance.labels = map.labels;
  std::set<partition::Pair> edges;
  for (const auto& [a, b] : map.edges)
    edges.insert({static_cast<uint32_t>(a), static_cast<uint32_t>(b)});
  instance.neighbours = {map.size, [&](auto add) {
                           for (const auto [a, b] : edges) add(a, b), add(b, a);
                         }};
  instance.is_connected.assign(map.labels, 1);
  instance.is_connected[0] = random.one_in(4) ? 0 : 1;
  instance.allowed = {map.size, instance.labels, 1};
  instance.costs = {map.size, instance.labels};
  instance.bond_costs = {0, instance.labels};
  const int64_t scale = random.pick<int64_t>({1, 1, 1'000'003, 100'000'000'007});
  const bool is_plain = random.one_in(2);
  const auto cost = [&] { return random.between(-3 * scale, 3 * scale); };
  for (size_t vertex = 0; vertex < map.size && !is_plain; ++vertex) {
    for (int64_t& own : instance.costs[vertex]) own = cost();
    for (uint8_t& own : instance.allowed[vertex]) own = random.one_in(6) ? 0 : 1;
  }
  if (random.one_in(2)) edges.insert({0, instance.size - 1});
  for (const partition::Pair edge : edges) {
    instance.bonds.push_back(edge);
    for (const int64_t usual = cost(); int64_t & own : instance.bond_costs.add_row())
      own = is_plain ? usual : cost();
  }
  instance.offset = cost();
  const int64_t unit = random.pick({1, 997});
  for (int i = 0; i < 2; ++i) {
    partition::Resource resource{i == 0 ? map.people : map.votes,
                                 Row(map.labels, i == 0 ? map.least * unit : -2 * unit),
                                 Row(map.labels, map.most * unit)};
    for (int64_t& weight : resource.weights)
      weight = (weight - i) * unit + random.between(0, unit - 1);
    if (!random.one_in(3)) instance.resources.push_back(resource);
  }
  if (random.one_in(3)) instance.links.push_back({{1, 3}, random.one_in(2)});
  instance.index();
  return instance;
}

bool is_connected(const Instance& instance, const SmallMap& map, const Labels& plan) {
  Row named;
  for (const Label label : plan) named.push_back(instance.is_connected[label] != 0 ? label + 1 : 0);
  return map.is_connected(named);
}

std::set<Labels> brute_force(const Instance& instance, const SmallMap& map,
                             const partition::Allowed& allowed) {
  std::set<Labels> plans;
  for_each_assignment(std::vector(map.size, range(0, map.labels - 1)), [&](const Row& row) {
    const Labels plan(row.begin(), row.end());
    bool holds = is_connected(instance, map, plan);
    for (size_t vertex = 0; vertex < map.size; ++vertex)
      holds &= allowed[vertex][plan[vertex]] != 0;
    for (const auto& [ends, is_together] : instance.links)
      holds &= (plan[ends.first] == plan[ends.second]) == is_together;
    for (const partition::Resource& resource : instance.resources) {
      Row loads(map.labels);
      for (size_t vertex = 0; vertex < map.size; ++vertex)
        loads[plan[vertex]] += resource.weights[vertex];
      for (int64_t label = 0; label < map.labels; ++label)
        holds &= loads[label] >= resource.least[label] && loads[label] <= resource.most[label];
    }
    if (holds) plans.insert(plan);
  });
  return plans;
}

Context with_coarse_patterns(Random& random) {
  auto params = std::make_shared<Params>();
  params->first_pattern_cells = random.pick({1, 60, 300, 100'000});
  params->fewest_buckets = random.pick({1, 4});
  params->pattern_search_share = random.pick({0.0, 0.01, 2.0});
  Context context;
  context.params = params;
  return context;
}

TEST_CASE("districts: the enumeration lists every plan within its cutoff, and no bound skips one") {
  int listed = 0;
  for_each_case(400, [&](Random& random) {
    const SmallMap map(random, random.between(4, 7), random.between(2, 3));
    const Instance instance = random_instance(random, map);
    partition::Allowed allowed = instance.allowed;
    std::set<Labels> expected = brute_force(instance, map, allowed);
    std::optional<Wide> cutoff;
    if (!expected.empty() && !random.one_in(4)) {
      const Labels sample =
          *std::next(expected.begin(), random.between(0, std::ssize(expected) - 1));
      cutoff = instance.cost_of(sample) - random.between(0, 1);
      local::Random dice(random.below(1000));
      if (random.one_in(3))
        allowed = neighbourhood_of(instance, sample, random.between(0, 6), dice);
      expected = brute_force(instance, map, allowed);
      std::erase_if(expected, [&](const Labels& plan) { return instance.cost_of(plan) > cutoff; });
    }
    Enumeration enumeration(instance,
                            {allowed, std::vector<uint8_t>(map.labels), random.one_in(2), 1e5},
                            with_coarse_patterns(random));
    std::set<Labels> found;
    for (Enumeration::Result result{}; result != Enumeration::Result::Exhausted;) {
      result = enumeration.run(cutoff, 20);
      for (const Labels& plan : expected) {
        if (!found.contains(plan)) REQUIRE(enumeration.bound() <= instance.cost_of(plan));
      }
      if (result == Enumeration::Result::Plan) found.insert(enumeration.plan());
    }
    REQUIRE(found == expected);
    listed += found.empty() ? 0 : 1;
  });
  CHECK(listed > 100);
}

TEST_CASE("districts: annealing reports only plans, at their costs, and mostly the best") {
  int solvable = 0;
  int best = 0;
  for_each_case(100, [&](Random& random) {
    const SmallMap map(random, 8, random.between(2, 3));
    partition::Reading reading;
    reading.instance = random_instance(random, map);
    reading.is_twin.resize(map.labels);
    const std::set<Labels> plans = brute_force(reading.instance, map, reading.instance.allowed);
    partition::Annealing annealing(reading, 1, {});
    REQUIRE((annealing.can_run() || plans.empty()));
    if (plans.empty()) return;
    int64_t cost = INT64_MAX;
    while (annealing.coolings() < 20) {
      annealing.run(10);
      const std::optional<partition::Plan> plan = annealing.take_news();
      if (!plan) continue;
      REQUIRE(plans.contains(plan->labels));
      REQUIRE(reading.instance.cost_of(plan->labels) < cost);
      cost = reading.instance.cost_of(plan->labels);
      annealing.suggest(*plan);
    }
    ++solvable;
    best += std::ranges::none_of(
                plans, [&](const Labels& plan) { return reading.instance.cost_of(plan) < cost; })
                ? 1
                : 0;
  });
  CHECK(10 * best > 8 * solvable);
}

/// Three districts of a grid, with unequal weights.
std::string grid_model(int rows, int columns) {
  return cat("import grid; var d[1..", rows, ", 1..", columns, R"(] :: 1..3;
      partition_grid(d);
      let weight = new_map([((r, c), 5 + (7 * r + c * c) mod 11) : (r, c) in indices(d)]);
      let total = sum(values(weight));
      foreach (k in 1..3)
          30 * sum([weight[p] * (d[p] #= k) : p in indices(d)]) :: 9 * total..11 * total;
      end
      let cost = sum([d[p] #!= d[q] : (p, q) in sides(d)]);)");
}

TEST_CASE("districts: exact neighbourhoods improve a plan that annealing has left") {
  Tally tally;
  Setting setting;
  setting.options.tally = &tally;
  Params& params = setting.options.params;
  params.first_heat = params.last_heat = 100;
  params.exact_share = 100;
  params.pattern_delay = 3'000;
  const std::string model = grid_model(6, 7) + "solve min(cost);";
  const std::optional<int64_t> optimum = run(model).optimum;
  REQUIRE(optimum.has_value());
  check_optimum(model, optimum, {setting});
  CHECK(tally["neighbourhood solved"] > 0);
  CHECK(tally["neighbourhood improved"] > 0);
}

TEST_CASE("districts: ordering twins keeps the optimum, and every optimal solution") {
  const std::string model = grid_model(3, 3) + "solve min(cost);";
  const auto optimal_rows = [&](const solve::Options& options) {
    Flattened flattened(model);
    Rows rows;
    query::Solutions(flattened.task(options))
        .list(query::kEverySolution, [&](const ir::Valuation& solution) {
          CHECK(rows.insert(flattened.row(solution)).second);
        });
    return rows;
  };
  solve::Options by_clauses;
  by_clauses.params.partition_reading_steps = 0;
  const Rows expected = optimal_rows(by_clauses);
  CHECK(expected.size() >= 6);
  for (const uint32_t swept : {0, 100}) {
    Tally tally;
    solve::Options options;
    options.tally = &tally;
    options.params.most_swept_vertices = swept;
    options.params.first_turn = 100;
    CHECK(optimal_rows(options) == expected);
    CHECK(tally["twin labels"] > 0);
    CHECK(tally[swept == 0 ? "twins ordered" : "districts exhausted"] > 0);
  }
}

}  // namespace
}  // namespace gsolve::test
