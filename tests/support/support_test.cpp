#include <doctest/doctest.h>

#include "harness/brute_force.hpp"
#include "harness/random.hpp"
#include "support/arithmetic.hpp"
#include "support/disjoint_sets.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/int_set.hpp"

namespace gsolve::test {
namespace {

TEST_CASE("support: integer sets agree with std::set") {
  for_each_case(200, [](Random& random) {
    Row values[2];
    for (Row& row : values) {
      for (int64_t i = random.between(0, 10); i > 0; --i) row.push_back(random.between(-6, 6));
    }
    const IntSet a = IntSet::of(values[0]);
    const IntSet b = IntSet::of(values[1]);
    const std::set in_a(values[0].begin(), values[0].end());
    const std::set in_b(values[1].begin(), values[1].end());
    CHECK(a.values() == Row(in_a.begin(), in_a.end()));
    CHECK(a.size() == std::ssize(in_a));
    for (const int64_t v : range(-7, 7)) {
      CHECK(a.united(b).contains(v) == (in_a.contains(v) || in_b.contains(v)));
      CHECK(a.intersected(b).contains(v) == (in_a.contains(v) && in_b.contains(v)));
      CHECK(a.without(b).contains(v) == (in_a.contains(v) && !in_b.contains(v)));
      CHECK(a.rank(v) == std::distance(in_a.begin(), in_a.lower_bound(v)));
      if (in_a.contains(v)) CHECK(a.nth(a.rank(v)) == v);
    }
  });
}

TEST_CASE("support: integer sets reach the ends of 64 bits") {
  const IntSet all(INT64_MIN, INT64_MAX);
  CHECK(all.size() == INT64_MAX);
  CHECK(all.without(IntSet(INT64_MIN + 1, INT64_MAX - 1)).values() == Row{INT64_MIN, INT64_MAX});
  CHECK(IntSet(INT64_MIN, 0).united(IntSet(1, INT64_MAX)) == all);
}

TEST_CASE("support: arithmetic refuses to overflow") {
  CHECK(checked_power(-2, 63) == INT64_MIN);
  CHECK(checked_power(-1, INT64_MAX) == -1);
  CHECK_THROWS_AS(checked_power(2, 63), Error);
  CHECK_THROWS_AS(checked_add(INT64_MAX, 1), Error);
  CHECK_THROWS_AS(checked_subtract(0, INT64_MIN), Error);
  CHECK_THROWS_AS(checked_multiply(INT64_MIN, -1), Error);
  CHECK(narrow(floor_divide(-7, 2)) == -4);
  CHECK(narrow(ceil_divide(-7, 2)) == -3);
}

TEST_CASE("support: disjoint sets merge once") {
  DisjointSets sets(4);
  CHECK(sets.unite(0, 1));
  CHECK(sets.unite(1, 2));
  CHECK(!sets.unite(0, 2));
  CHECK(sets.find(0) != sets.find(3));
}

TEST_CASE("support: text is quoted, and misspellings are matched") {
  CHECK(quote("a\"\\\n") == R"("a\"\\\n")");
  CHECK(closest_name("colums", {"rows", "columns"}) == "columns");
  CHECK(closest_name("pearl", {"rows", "columns"}) == "");
}

TEST_CASE("support: an error counts columns in characters and underlines its span") {
  const SourcePtr source = make_source("m.mdl", "a\né bad;\n");
  CHECK(Error({source.get(), 5, 8}, "wrong").note("a hint").render() ==
        "m.mdl:2:3: error: wrong\n"
        "    2 | é bad;\n"
        "      |   ^~~\n"
        "note: a hint\n");
}

}  // namespace
}  // namespace gsolve::test
