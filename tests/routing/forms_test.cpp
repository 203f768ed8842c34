// Each file in forms/ is one way to write routes. Its first line lists the rules that it has, which
// this test knows by brute force, and whether the engine should read all of them.

#include <doctest/doctest.h>

#include <algorithm>
#include <filesystem>
#include <numeric>

#include "harness/flattened.hpp"
#include "harness/notation.hpp"
#include "harness/shell.hpp"
#include "routing/read/reading.hpp"
#include "routing/small_instance.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

/// Place 0 is the depot here, and 1 in the models. A vehicle's route may be empty.
using Routes = std::vector<std::vector<size_t>>;

struct Town {
  explicit Town(Random& random) : size(random.between(4, 6)), vehicles(random.between(2, 3)) {
    const auto numbers = [&](size_t count, int64_t lo, int64_t hi) {
      Row row;
      while (row.size() < count) row.push_back(random.between(lo, hi));
      return row;
    };
    for (size_t place = 0; place < size; ++place)
      dist.push_back(numbers(size, 1, 12)), dist.back()[place] = 0;
    demand = numbers(size, 1, 6);
    change = numbers(size, -4, 6);
    early = numbers(size, 0, 20);
    service = numbers(size, 0, 3);
    prize = numbers(size, 0, 15);
    room = numbers(vehicles, 6, 14);
    fee = numbers(vehicles, 0, 9);
    for (const int64_t opens : early) late.push_back(opens + random.pick({0, 8, 20, 30, 45}));
    demand[0] = change[0] = early[0] = service[0] = prize[0] = 0;
    late[0] = random.between(45, 80);
    capacity = random.between(6, 14);
  }

  std::string text() const {
    std::string matrix;
    for (const Row& row : dist) matrix += cat(matrix.empty() ? "" : " ++ ", list_of(row));
    std::string all =
        cat("let n = ", size, "; let vehicles = ", vehicles, "; let capacity = ", capacity,
            ";\nlet dist = array2d(1..n, 1..n, ", matrix, ");\n");
    for (const auto& [name, row] : {std::pair("demand", &demand),
                                    {"change", &change},
                                    {"early", &early},
                                    {"late", &late},
                                    {"service", &service},
                                    {"prize", &prize},
                                    {"room", &room},
                                    {"fee", &fee}})
      all += cat("let ", name, " = ", list_of(*row), ";\n");
    return all;
  }

  size_t size;
  size_t vehicles;
  int64_t capacity;
  std::vector<Row> dist;
  Row demand, change, early, late, service, prize, room, fee;
};

class Rules {
 public:
  explicit Rules(const std::string& model) : line_(model.substr(0, model.find('\n')) + " ") {}

  bool has(std::string_view rule) const {
    return line_.find(cat(" ", rule, " ")) != std::string::npos;
  }

  std::optional<int64_t> cost_of(const Town& town, const Routes& routes) const {
    int64_t total = 0;
    int64_t longest = 0;
    size_t visited = 0;
    for (size_t vehicle = 0; vehicle < routes.size(); ++vehicle) {
      if (routes[vehicle].empty()) continue;
      const std::optional<int64_t> length = length_of(town, routes[vehicle], vehicle, total);
      if (!length || !keeps_pairs(routes[vehicle])) return {};
      total +=
          *length * (has("rates") ? 1 + std::ssize(routes) - static_cast<int64_t>(vehicle) : 1) +
          (has("fees") ? town.fee[vehicle] : 0) + (has("fewest") ? 1000 : 0);
      longest = std::max(longest, *length);
      visited += routes[vehicle].size();
    }
    if (visited + 1 < town.size && !has("optional")) return {};
    return has("longest") ? longest : total;
  }

 private:
  std::optional<int64_t> length_of(const Town& town, std::vector<size_t> route, size_t vehicle,
                                   int64_t& extra) const {
    int64_t length = 0;
    int64_t load = 0;
    int64_t held = 0;
    int64_t time = 0;
    route.push_back(0);
    for (size_t from = 0; const size_t to : route) {
      length += town.dist[from][to];
      time = std::max(time + town.service[from] + town.dist[from][to], town.early[to]);
      load += town.demand[to];
      held = has("floor") ? std::max<int64_t>(held + town.change[to], 0) : held + town.change[to];
      if ((has("windows") && time > town.late[to]) ||
          ((has("changes") || has("floor")) && (held < 0 || held > town.capacity)))
        return {};
      if (has("soft") && to != 0) extra += 2 * std::max<int64_t>(time - town.late[to], 0);
      if (has("optional")) extra -= town.prize[to];
      if ((has("ban") && vehicle == 1 && to == 2) ||
          (has("pins") && vehicle != 0 && (to == 1 || to == 2)))
        return {};
      from = to;
    }
    if (has("duration")) extra += time;
    if ((has("capacity") && load > town.capacity) || (has("rooms") && load > town.room[vehicle]) ||
        (has("range") && length > 24) || (has("odd") && route.size() % 2 != 0))
      return {};
    return length;
  }

  /// The pair is places 2 and 3 of the models.
  bool keeps_pairs(const std::vector<size_t>& route) const {
    const auto [first, second] =
        std::pair(std::ranges::find(route, 1), std::ranges::find(route, 2));
    const bool has_both = first != route.end() && second != route.end();
    return !(has("apart") && has_both) && !(has("order") && has_both && first > second) &&
           !(has("together") && (first != route.end()) != (second != route.end()));
  }

  std::string line_;
};

/// By the `after` of each plan that obeys the rules, its least cost.
std::map<Row, int64_t> brute_force(const Town& town, const Rules& rules) {
  std::map<Row, int64_t> costs;
  Routes routes(rules.has("tour") ? 1 : town.vehicles);
  const std::function<void(size_t)> place = [&](size_t stop) {
    if (stop < town.size) {
      if (rules.has("optional")) place(stop + 1);
      for (std::vector<size_t>& route : routes) {
        for (ptrdiff_t at = 0; at <= std::ssize(route); ++at) {
          route.insert(route.begin() + at, stop);
          place(stop + 1);
          route.erase(route.begin() + at);
        }
      }
      return;
    }
    const std::optional<int64_t> cost = rules.cost_of(town, routes);
    if (!cost) return;
    Row after(town.size - 1);
    std::iota(after.begin(), after.end(), 2);
    for (const std::vector<size_t>& route : routes) {
      for (size_t i = 0; i < route.size(); ++i)
        after[route[i] - 1] = i + 1 < route.size() ? route[i + 1] + 1 : 1;
    }
    int64_t& least = costs.try_emplace(after, *cost).first->second;
    least = std::min(least, *cost);
  };
  place(1);
  return costs;
}

/// The least cost of what the engine reads, if it reads routes and they have a plan.
std::optional<std::optional<int64_t>> least_as_read(const std::string& model,
                                                    const solve::Options& options = {}) {
  Flattened flattened(model);
  solve::Task task = flattened.task(options);
  task.presolve();
  const auto reading = routing::read_routes(task.problem, *task.facts, task.context);
  if (!reading) return {};
  return least_of(feasible_plans(reading->instance));
}

void check_form(const std::string& form) {
  const Rules rules(form);
  Tally tally;
  Settings settings(2);
  settings[0].options.tally = settings[1].options.tally = &tally;
  settings[1].options.params.delay_factor = 0;
  settings[1].options.params.first_turn = 1;
  settings[1].flags = "--param delay_factor=0 --param first_turn=1";
  uint64_t solvable = 0;
  uint64_t read_whole = 0;
  for_each_case(10, [&](Random& random) {
    const Town town(random);
    std::string model = town.text() + form + "show after;\n";
    std::map<Row, int64_t> costs = brute_force(town, rules);
    // What presolve makes of such a rule changes the graph.
    const bool has_rule = random.one_in(3);
    if (has_rule) {
      const size_t stop = random.below(town.size - 1);
      const int64_t next = random.between(1, town.size);
      const bool is_taken = random.one_in(2);
      model += cat("after[", stop + 1, is_taken ? "] #= " : "] #!= ", next, ";\n");
      std::erase_if(costs,
                    [&](const auto& entry) { return (entry.first[stop] == next) != is_taken; });
    }
    std::optional<int64_t> optimum;
    Rows rows;
    for (const auto& [after, cost] : costs)
      optimum = std::min(optimum.value_or(cost), cost), rows.insert(after);
    const std::string goal = model + "solve min(cost);\n";
    check_optimum(goal, optimum, settings);
    if (rows.size() < 60) check_solutions(model, rows, {settings[0]});
    const auto least = least_as_read(goal);
    if (!optimum) return;
    if (least) REQUIRE_MESSAGE((least->has_value() && *least <= optimum), goal);
    if (has_rule) return;
    ++solvable;
    read_whole += least && *least == optimum ? 1 : 0;
  });
  CHECK(solvable > 0);
  if (rules.has("unread")) return;
  CHECK(tally["routes read"] > 0);
  // Tight windows may leave a town too few links to show its shape.
  if (!rules.has("partly")) CHECK(4 * read_whole >= 3 * solvable);
}

/// Such data may let a form have subtours, or make it mean nothing, so clauses are the judge.
void check_odd_data(const std::string& form) {
  for_each_case(4, [&](Random& random) {
    Town town(random);
    town.size = std::min<size_t>(town.size, 5);
    for (Row* row :
         {&town.demand, &town.change, &town.early, &town.late, &town.service, &town.prize})
      row->resize(town.size);
    town.dist.resize(town.size);
    for (Row& row : town.dist) row.resize(town.size);
    const int64_t least = random.pick({0, 0, -3});
    for (size_t place = 1; place < town.size; ++place) {
      if (random.one_in(2)) town.demand[place] = random.pick({least, town.capacity});
      if (random.one_in(2)) town.service[place] = town.early[place] = 0;
      for (size_t other = 0; other < town.size; ++other) {
        if (other != place && random.one_in(3))
          town.dist[place][other] = town.dist[other][place] = least;
      }
    }
    const std::string model =
        town.text() + form + (random.one_in(6) ? "solve max(cost);\n" : "solve min(cost);\n");
    solve::Options by_clauses;
    by_clauses.params.routing_most_stops = 0;
    const Outcome expected = run(model, "", by_clauses);
    if (expected.error.find("not negative") != std::string::npos) return;
    REQUIRE_MESSAGE(expected.error.empty(), cat(model, expected.error));
    Setting eager;
    eager.options.params.delay_factor = 0;
    eager.options.params.first_turn = 1;
    check_optimum(model, expected.optimum, {eager});
  });
}

/// A trap looks like a rule that the engine knows, and means less.
void check_trap(const std::string& trap) {
  uint64_t read = 0;
  for_each_case(6, [&](Random& random) {
    const std::string model = Town(random).text() + trap + "solve min(cost);\n";
    solve::Options by_clauses;
    by_clauses.params.routing_most_stops = 0;
    const Outcome expected = run(model, "", by_clauses);
    REQUIRE_MESSAGE(expected.optimum.has_value(), cat(model, expected.error));
    check_optimum(model, expected.optimum, {Setting()});
    const auto least = least_as_read(model);
    if (least) REQUIRE_MESSAGE((least->has_value() && *least <= expected.optimum), model);
    read += least ? 1 : 0;
  });
  CHECK(read > 0);
}

/// What a reading leaves unopened may only lower the cost, or let more plans in.
void check_cut_short(const std::string& form, Tally& tally) {
  for_each_case(3, [&](Random& random) {
    const Town town(random);
    const std::map<Row, int64_t> costs = brute_force(town, Rules(form));
    if (costs.empty()) return;
    solve::Options brief;
    brief.tally = &tally;
    brief.params.routing_openings = random.below(4);
    brief.params.routing_openings_per_node = 0;
    const std::string model = town.text() + form + "solve min(cost);\n";
    const int64_t optimum = std::ranges::min(costs | std::views::values);
    const auto least = least_as_read(model, brief);
    if (least) REQUIRE_MESSAGE((least->has_value() && *least <= optimum), model);
  });
}

void for_each_form(const std::function<void(const std::string&)>& check,
                   const char* folder = "forms") {
  for (const auto& file :
       std::filesystem::directory_iterator(project_root() / "tests/routing" / folder)) {
    const std::string name = file.path().stem();
    const char* const only = std::getenv("GSOLVE_TEST_FORM");
    INFO(name);
    if (only == nullptr || name == only) check(read_file(file));
  }
}

TEST_CASE("routes: each form has the plans and the optimum of its rules") {
  for_each_form(check_form);
}

TEST_CASE("routes: each form is right with demands and distances that are 0 or negative") {
  for_each_form(check_odd_data);
}

TEST_CASE("routes: a reading that is cut short is still a relaxation") {
  Tally tally;
  for_each_form([&](const std::string& form) { check_cut_short(form, tally); });
  CHECK(tally["route reading cut short"] > 0);
}

TEST_CASE("routes: no trap is read as more than it says") { for_each_form(check_trap, "traps"); }

}  // namespace
}  // namespace gsolve::test
