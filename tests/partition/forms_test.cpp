// Each file in forms/ is one way to write districts. Its first line lists the rules that it has,
// which this test knows by brute force. `twins` says that its labels can change places, and `whole`
// that the instance should lack nothing. Each file in traps/ looks like such a form and is none.

#include <doctest/doctest.h>

#include <map>

#include "harness/flattened.hpp"
#include "harness/shell.hpp"
#include "partition/read/reading.hpp"
#include "partition/small_map.hpp"

namespace gsolve::test {
namespace {

class Rules {
 public:
  explicit Rules(const std::string& model) : line_(model.substr(0, model.find('\n')) + " ") {}

  bool has(std::string_view rule) const {
    return line_.find(cat(" ", rule, " ")) != std::string::npos;
  }

  bool allow(const SmallMap& map, const Row& plan) const {
    const Row loads = map.totals(plan, map.people);
    const Row votes = map.totals(plan, map.votes);
    const auto [lightest, heaviest] = std::ranges::minmax(loads);
    return map.is_connected(plan) &&
           (!has("balance") || (lightest >= map.least && heaviest <= map.most)) &&
           (!has("votes") || map.labels * (std::ranges::max(votes) - 3) <=
                                 std::reduce(votes.begin(), votes.end())) &&
           (!has("links") || (plan[0] == plan.back() && plan[1] != plan[2])) &&
           (!has("pinned") || (plan[1] == 1 && plan[2] != map.labels)) &&
           (!has("filled") ||
            std::cmp_equal(std::set(plan.begin(), plan.end()).size(), map.labels)) &&
           (!has("sorted") || std::ranges::is_sorted(loads));
  }

  int64_t cost_of(const SmallMap& map, const Row& plan) const {
    const Row loads = map.totals(plan, map.people);
    if (has("cut") || has("border")) return has("cut") ? map.cut(plan) : -map.cut(plan);
    if (has("spread")) return std::ranges::max(loads) - std::ranges::min(loads);
    if (has("heaviest")) return std::ranges::max(loads);
    int64_t cost = 0;
    for (size_t vertex = 0; vertex < map.size; ++vertex) {
      const int64_t way = map.dist[vertex][plan[vertex] - 1];
      if (has("centres")) cost += map.people[vertex] * way;
      if (has("radius")) cost = std::max(cost, way);
    }
    for (int64_t label = 0; label < map.labels; ++label) {
      if (has("seats")) cost -= 2 * map.totals(plan, map.votes)[label] > loads[label] ? 1 : 0;
      if (has("medians")) cost += least_way(map, plan, label);
    }
    return cost;
  }

 private:
  static int64_t least_way(const SmallMap& map, const Row& plan, int64_t label) {
    int64_t least = INT64_MAX;
    for (size_t centre = 0; centre < map.size; ++centre) {
      Row ways;
      for (const Row& row : map.dist) ways.push_back(row[centre]);
      least = std::min(least, map.totals(plan, ways)[label]);
    }
    return least;
  }

  std::string line_;
};

/// The bound alone, the search nearly alone, and the whole plan in short turns.
Settings settings_of(Tally& tally) {
  Settings settings(3);
  for (Setting& setting : settings) setting.options.tally = &tally;
  settings[0].flags = "the bound first";
  settings[0].options.params.pattern_delay = settings[0].options.params.lp_delay_on_count = 0;
  settings[0].options.params.first_district_cooling = settings[0].options.params.first_turn = 1;
  settings[0].options.params.sat_delay_per_node = 30;
  settings[0].options.params.partition_doubtful_share = 1e3;
  settings[0].options.params.first_pattern_cells = 50;
  settings[1].flags = "the search first";
  settings[1].options.params.most_swept_vertices = 0;
  settings[1].options.params.first_turn = 100;
  settings[2].flags = "--param delay_factor=0 --param first_turn=1";
  settings[2].options.params.delay_factor = 0;
  settings[2].options.params.first_turn = 1;
  return settings;
}

SmallMap random_map(Random& random) {
  const int64_t labels = random.pick({2, 3, 3, 4});
  return {random, static_cast<size_t>(random.between(5, labels == 4 ? 6 : 8)), labels};
}

std::unique_ptr<const partition::Reading> reading_of(Flattened& flattened) {
  solve::Task task = flattened.task({});
  task.presolve();
  if (task.facts->domains.is_refuted()) return nullptr;
  return partition::read_partition(task.problem, *task.facts, {task.problem, task.context},
                                   task.context);
}

void check_form(const std::string& form) {
  const Rules rules(form);
  Tally tally;
  const Settings settings = settings_of(tally);
  int read = 0;
  int whole = 0;
  int symmetric = 0;
  for_each_case(8, [&](Random& random) {
    const SmallMap map = random_map(random);
    const std::string model = map.text() + form + "show district;\n";
    const Rows plans =
        assignments_where(std::vector(map.size, range(rules.has("optional") ? 0 : 1, map.labels)),
                          [&](const Row& plan) { return rules.allow(map, plan); });
    std::map<int64_t, Rows> by_cost;
    for (const Row& plan : plans) by_cost[rules.cost_of(map, plan)].insert(plan);
    const std::string goal = model + "solve min(cost);\n";
    check_optimum(goal, plans.empty() ? std::nullopt : std::optional(by_cost.begin()->first),
                  settings);
    if (plans.size() < 300) check_solutions(model, plans, {settings[0], settings[2]});
    if (plans.empty()) return;
    Flattened flattened(goal);
    const auto reading = reading_of(flattened);
    if (!reading) return;
    ++read;
    whole += reading->residue.rules.empty() && reading->residue.cost == ir::kFalse ? 1 : 0;
    symmetric += std::ranges::count(reading->is_twin, 1) == map.labels - 1 ? 1 : 0;
  });
  CHECK(read > 0);
  CHECK(tally["districts exhausted"] > 0);
  CHECK(tally["district search"] > 0);
  // A rule on a few vertices stays in the residue.
  if (rules.has("whole")) CHECK(4 * whole >= 3 * read);
  CHECK((2 * symmetric > read) == rules.has("twins"));
}

void check_trap(const std::string& trap) {
  Tally tally;
  const Settings settings = settings_of(tally);
  int solvable = 0;
  for_each_case(6, [&](Random& random) {
    const std::string model =
        SmallMap(random, 5, random.between(2, 3)).text() + trap + "show district;\n";
    solve::Options by_clauses;
    by_clauses.params.partition_reading_steps = 0;
    const Outcome all = run(model, "", by_clauses);
    REQUIRE_MESSAGE(all.error.empty(), cat(model, all.error));
    check_solutions(model, all.solutions, {settings[0]});
    for (const char* goal : {"solve min(cost);", "solve max(cost);"})
      check_optimum(model + goal, run(model + goal, "", by_clauses).optimum, settings);
    solvable += all.solutions.empty() ? 0 : 1;
  });
  CHECK(solvable > 0);
}

void for_each_file(const char* folder, void (*check)(const std::string&)) {
  for (const Path& file : files_in(project_root() / "tests/partition" / folder, ".mdl")) {
    const std::string name = file.stem();
    INFO(name);
    check(read_file(file));
  }
}

TEST_CASE("districts: each form has the plans and the optimum of its rules") {
  for_each_file("forms", check_form);
}

TEST_CASE("districts: no trap is read as more than it says") { for_each_file("traps", check_trap); }

TEST_CASE("districts: a form has the same optimum by clauses when its cost is maximised") {
  for_each_file("forms", [](const std::string& form) {
    Tally tally;
    for_each_case(3, [&](Random& random) {
      const std::string model =
          SmallMap(random, 5, random.between(2, 3)).text() + form + "solve max(cost);";
      solve::Options by_clauses;
      by_clauses.params.partition_reading_steps = 0;
      check_optimum(model, run(model, "", by_clauses).optimum, settings_of(tally));
    });
  });
}

}  // namespace
}  // namespace gsolve::test
