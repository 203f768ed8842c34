#include <doctest/doctest.h>

#include "harness/brute_force.hpp"
#include "harness/flattened.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"
#include "relax/reader.hpp"
#include "relax/restriction.hpp"

namespace gsolve::test {
namespace {

/// Clients go to sites, which cost to open and have capacities.
struct Facilities {
  Facilities(Random& random, int64_t site_count, int64_t clients) : sites(site_count) {
    for (int64_t i = 0; i < sites; ++i) rents.push_back(random.between(20, 60));
    for (int64_t i = 0; i < clients; ++i) demands.push_back(random.between(3, 19));
    for (int64_t i = 0; i < sites * clients; ++i) ways.push_back(random.between(1, 40));
    capacity = std::reduce(demands.begin(), demands.end()) * 3 / 2 / sites + 5;
  }

  std::string model() const {
    return cat("let sites = 1..", sites, "; let clients = 1..", demands.size(),
               ";\nlet rent = ", list_of(rents), ";\nlet demand = ", list_of(demands),
               ";\nlet way = array2d(clients, sites, ", list_of(ways), ");\n",
               "var open[sites], goes[clients, sites] :: bool;\n"
               "all([sum([goes[c, s] : s in sites]) #= 1 : c in clients]);\n"
               "all([sum([demand[c] * goes[c, s] : c in clients]) #=< ",
               capacity,
               " * open[s] : s in sites]);\n"
               "solve min(sum([rent[s] * open[s] : s in sites]) + "
               "sum([way[c, s] * goes[c, s] : c in clients, s in sites]));\n");
  }

  std::optional<int64_t> optimum() const {
    std::optional<int64_t> least;
    for_each_assignment(std::vector(demands.size(), range(0, sites - 1)), [&](const Row& site) {
      Row loads(sites);
      int64_t cost = 0;
      for (size_t client = 0; client < site.size(); ++client) {
        cost += ways[client * sites + site[client]] +
                (loads[site[client]] == 0 ? rents[site[client]] : 0);
        loads[site[client]] += demands[client];
      }
      if (std::ranges::max(loads) <= capacity) least = std::min(least.value_or(cost), cost);
    });
    return least;
  }

  int64_t sites;
  Row rents;
  Row demands;
  Row ways;
  int64_t capacity;
};

TEST_CASE("diving: dives and neighbourhoods improve solutions, and the optimum stays") {
  Tally tally;
  Settings settings(1);
  settings[0].options.tally = &tally;
  settings[0].options.optimiser = "lp";
  settings[0].options.params.diving_delay = 0;
  settings[0].options.params.first_turn = 1;
  settings[0].options.params.first_sub_mip = 3;
  for_each_case(40, [&](Random& random) {
    const Facilities facilities(random, 4, 8);
    check_optimum(facilities.model(), facilities.optimum(), settings);
  });
  for (const char* name : {"dive", "RINS", "rows freed"})
    CHECK_MESSAGE(tally[name] > 0, std::string(name));
}

bool is_within(const relax::Point& point, const std::vector<relax::Range>& bounds) {
  for (size_t column = 0; column < bounds.size(); ++column) {
    if (point[column] < bounds[column].lo || point[column] > bounds[column].hi) return false;
  }
  return true;
}

TEST_CASE("diving: a neighbourhood has just the solutions within its bounds") {
  int kept = 0;
  int left_out = 0;
  for_each_case(20, [&](Random& random) {
    Flattened flattened(Facilities(random, 3, 4).model());
    const ir::Problem& problem = flattened.problem();
    const relax::LinearModel model = relax::read(problem, problem.objective, {problem, {}},
                                                 presolve::presolve(problem, {})->domains, {});
    std::vector<relax::Point> points;
    for (cegar::Oracle oracle(flattened.task({})); oracle.solve() == sat::Answer::Satisfiable;) {
      points.push_back(relax::point_of(model, oracle.solution()));
      std::vector<sat::Lit> difference;
      for (const ir::Term term : problem.shown)
        oracle.encoder().terms().append_difference(term, oracle.solution()[term], difference);
      oracle.formula().add(difference);
    }
    if (points.empty()) return;
    local::Random choices(1);
    relax::Restrictor restrictor(model);
    const relax::Point& centre = random.pick(points);
    const std::vector<double> values(points[0].begin(), points[0].end());
    for (const auto& bounds :
         {restrictor.around(centre, 3, choices), restrictor.between(centre, values, 3, choices)}) {
      CHECK(is_within(centre, bounds));
      const relax::LinearModel part = restrictor.within(bounds);
      for (const relax::Point& point : points) {
        const bool is_kept = is_within(point, part.bounds) &&
                             std::ranges::all_of(part.rows, [&](const relax::Row& row) {
                               int64_t sum = 0;
                               for (const relax::Entry& entry : row.entries)
                                 sum += entry.weight * point[entry.column];
                               return row.lo <= sum && sum <= row.hi;
                             });
        CHECK(is_kept == is_within(point, bounds));
        ++(is_kept ? kept : left_out);
      }
    }
  });
  CHECK(kept > 40);
  CHECK(left_out > 40);
}

}  // namespace
}  // namespace gsolve::test
