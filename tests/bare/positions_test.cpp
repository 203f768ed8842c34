// Tours that are written by position, against every assignment.

#include <doctest/doctest.h>

#include "harness/brute_force.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"
#include "lp/simplex.hpp"

namespace gsolve::test {
namespace {

bool all_differ(const Row& cities) {
  return std::set(cities.begin(), cities.end()).size() == cities.size();
}

struct Rule {
  const char* text;
  bool (*holds)(const Row&);
};

/// The last three do not make a permutation.
constexpr Rule kDifferences[] = {
    {"all_different(city);", all_differ},
    {"all([city[i] #!= city[j] : i in 1..n, j in 1..i - 1]);", all_differ},
    {"all([count(c, city) #=< 1 : c in 1..n]);", all_differ},
    {"all_different(city[2..]);",
     [](const Row& cities) {
       return all_differ({cities.begin() + 1, cities.end()});
     }},
    {"all([count(c, city) #=< 1 : c in 2..n]);",
     [](Row const& cities) {
       Row others = cities;
       std::erase(others, 1);
       return all_differ(others);
     }},
    {"all([count(c, city) #=< 2 : c in 1..n]);",
     [](const Row& cities) {
       return std::ranges::all_of(
           cities, [&](int64_t city) { return std::ranges::count(cities, city) <= 2; });
     }},
};

constexpr Rule kOtherRules[] = {
    {"", [](const Row&) { return true; }},
    {"city[1] #= 1;", [](const Row& cities) { return cities[0] == 1; }},
    {"city[1] #= 1; city[2] #< city[n];",
     [](const Row& cities) { return cities[0] == 1 && cities[1] < cities.back(); }},
    {"city[3] :: {2, 4}; city[2] #> 2;",
     [](const Row& cities) { return (cities[2] == 2 || cities[2] == 4) && cities[1] > 2; }},
    {"city[1] + city[2] #= city[4];",
     [](const Row& cities) { return cities[0] + cities[1] == cities[3]; }},
};

struct Cost {
  const char* text;
  /// From the position, counted from 1, and the length of the step to the next.
  int64_t (*of_step)(int64_t position, int64_t size, int64_t length);
  bool has_depot = false;
};

constexpr Cost kCosts[] = {
    {"sum([dist[city[i], city[i mod n + 1]] : i in 1..n])",
     [](int64_t, int64_t, int64_t length) { return length; }},
    {"sum([dist[city[i], city[i + 1]] : i in 1..n - 1])",
     [](int64_t position, int64_t size, int64_t length) { return position < size ? length : 0; }},
    {"sum([dist[city[i], city[i + 1]] : i in 1..n - 1]) + dist[1, city[1]] + dist[city[n], 1]",
     [](int64_t position, int64_t size, int64_t length) { return position < size ? length : 0; },
     true},
    {"sum([(i - 2) * dist[city[i], city[i mod n + 1]] + 1 : i in 1..n])",
     [](int64_t position, int64_t, int64_t length) { return (position - 2) * length + 1; }},
};

TEST_CASE("positions: a tour by position keeps its optimum") {
  Tally tally;
  Settings settings(1);
  settings[0].options.tally = &tally;
  settings[0].options.params.delay_factor = 100;
  for_each_case(200, [&](Random& random) {
    const int64_t size = random.between(4, 6);
    const bool is_symmetric = random.one_in(2);
    Row dist(size * size);
    for (int64_t a = 0; a < size; ++a) {
      for (int64_t b = 0; b < size; ++b)
        dist[a * size + b] = is_symmetric && b < a ? dist[b * size + a] : random.between(-3, 30);
    }
    const Rule& difference = random.pick(kDifferences);
    const Rule& other = random.pick(kOtherRules);
    const Cost& cost = random.pick(kCosts);
    std::set<int64_t> totals;
    for_each_assignment(std::vector(size, range(1, size)), [&](const Row& cities) {
      if (!other.holds(cities) || !difference.holds(cities)) return;
      int64_t total = cost.has_depot ? dist[cities[0] - 1] + dist[(cities.back() - 1) * size] : 0;
      for (int64_t i = 0; i < size; ++i)
        total +=
            cost.of_step(i + 1, size, dist[(cities[i] - 1) * size + cities[(i + 1) % size] - 1]);
      totals.insert(total);
    });
    check_extremes(cat("let n = ", size, "; let dist = array2d(1..n, 1..n, ", list_of(dist),
                       ");\nvar city[1..n] :: 1..n;\n", difference.text, other.text),
                   cost.text, totals, settings);
  });
  CHECK((tally["positional tour"] > 0) == lp::has_simplex());
  CHECK((tally["positions exhausted"] > 0) == lp::has_simplex());
}

}  // namespace
}  // namespace gsolve::test
