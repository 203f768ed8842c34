// Each encoding of a resource against brute force. tests/stdlib/ has the odd arguments.

#include <doctest/doctest.h>

#include "harness/brute_force.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"

namespace gsolve::test {
namespace {

constexpr size_t kTasks = 3;

/// A row holds the starts, then the first task's duration, then the second's need.
struct Schedule {
  explicit Schedule(Random& random)
      : unit(random.pick({1, 1, 400})),
        limit(random.between(2, 4)),
        durations{0, random.between(1, 3) * unit, random.between(1, 3) * unit},
        needs{random.between(1, 3), 0, random.between(1, 3)},
        domains(kTasks, {0, unit, 2 * unit, 4 * unit}) {
    const int64_t shortest = random.between(0, 1);
    const int64_t least = random.between(0, 2);
    domains.push_back({shortest * unit, (shortest + 2) * unit});
    domains.push_back(range(least, least + random.between(1, 2)));
  }

  std::string model(bool holds) const {
    return cat("var s[1..3] :: ", set_of(domains[0]), ";\nvar d :: ", set_of(domains[kTasks]),
               ";\nvar n :: ", set_of(domains[kTasks + 1]), ";\n", holds ? "" : "#~",
               "cumulative(s, [d, ", durations[1], ", ", durations[2], "], [", needs[0], ", n, ",
               needs[2], "], ", limit, ");");
  }

  bool fits(const Row& row) const {
    return std::all_of(row.begin(), row.begin() + kTasks, [&](int64_t time) {
      int64_t load = 0;
      for (size_t i = 0; i < kTasks; ++i) {
        const int64_t end = row[i] + (i == 0 ? row[kTasks] : durations[i]);
        if (row[i] <= time && time < end) load += i == 1 ? row[kTasks + 1] : needs[i];
      }
      return load <= limit;
    });
  }

  int64_t unit;
  int64_t limit;
  Row durations;
  Row needs;
  std::vector<Row> domains;
};

TEST_CASE("resources: each encoding matches brute force") {
  Tally tally;
  Settings settings(2);
  settings[0] = {{}, "--int-encoder order"};
  settings[0].options.encoding.integers = encode::IntEncoding::Order;
  settings[1] = {{}, "--int-encoder native"};
  settings[1].options.encoding.integers = encode::IntEncoding::Native;
  settings.push_back(settings[1]);
  settings[2].options.params.timetable_steps = 0;
  settings[2].options.params.most_ordered_tasks = 0;
  for (Setting& setting : settings) setting.options.tally = &tally;
  for_each_case(60, [&](Random& random) {
    const Schedule schedule(random);
    const bool holds = !random.one_in(4);
    check_solutions(schedule.model(holds),
                    assignments_where(schedule.domains,
                                      [&](const Row& row) { return schedule.fits(row) == holds; }),
                    settings);
  });
  for (const char* technique :
       {"resource by time", "resource by start", "rivals ordered", "timetable", "timetable jump"})
    CHECK_MESSAGE(tally[technique] > 0, technique);
}

}  // namespace
}  // namespace gsolve::test
