// Long sums against brute force. Unit weights lead to cardinality encodings, small weights to
// decision diagrams, and many unrelated large weights to adders.

#include <doctest/doctest.h>

#include "harness/brute_force.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"

namespace gsolve::test {
namespace {

struct Comparison {
  const char* symbol;
  bool when_less;
  bool when_equal;
  bool when_greater;

  bool holds(int64_t a, int64_t b) const {
    return a < b ? when_less : a == b ? when_equal : when_greater;
  }
};

constexpr Comparison kComparisons[] = {
    {"#=", false, true, false}, {"#!=", true, false, true}, {"#<", true, false, false},
    {"#=<", true, true, false}, {"#>", false, false, true}, {"#>=", false, true, true},
};

/// A weighted sum of up to 40 variables. Constraints confine all but a few to one value, in a way
/// that the encoder cannot see, so the encoding is long and the solutions are few.
class LongSum {
 public:
  explicit LongSum(Random& random) {
    const int64_t heaviest = random.pick<int64_t>({1, 1, 1, 6, 100, 1'000'000, 50'000'000'000});
    const bool is_boolean = !random.one_in(3);
    const int64_t length = random.between(3, is_boolean ? 40 : 9);
    // These clauses force `pinned`, but not by unit propagation.
    model_ = "var pinned, either :: bool;\npinned #\\/ either;\npinned #\\/ #~either;\n";
    std::vector<std::string> names;
    for (int64_t i = 0; i < length; ++i) {
      const int64_t lo = is_boolean ? 0 : random.between(-4, 1);
      Row domain = range(lo, lo + (is_boolean ? 1 : random.between(1, 4)));
      if (!is_boolean && random.one_in(3)) domain.back() += random.between(1, 9);
      names.push_back(cat("x", i));
      model_ += cat("var x", i, " :: ", set_of(domain), ";\n");
      if (random.between(1, length) > 5 || assignments_ * domain.size() > kMostAssignments) {
        domain = {random.pick(domain)};
        model_ += cat("pinned #=> x", i, " #= ", domain[0], ";\n");
      }
      assignments_ *= domain.size();
      domains_.push_back(domain);
      weights_.push_back(random.between(1, heaviest));
      if (random.one_in(4)) weights_.back() *= -1;
    }
    model_ += cat("let xs = ", list_of(names), ";\nlet total = sum([w * x : (w, x) in zip(",
                  list_of(weights_), ", xs)]);\n");
  }

  /// It names the variables `xs` and their sum `total`.
  const std::string& model() const { return model_; }
  const std::vector<Row>& domains() const { return domains_; }
  int64_t total(const Row& row) const {
    return std::inner_product(row.begin(), row.end(), weights_.begin(), int64_t{0});
  }
  /// At or next to a total that can be reached.
  int64_t bound(Random& random) const {
    Row row;
    for (const Row& domain : domains_) row.push_back(random.pick(domain));
    return total(row) + random.pick({-1, 0, 0, 0, 1});
  }

 private:
  static constexpr size_t kMostAssignments = 64;

  std::string model_;
  std::vector<Row> domains_;
  Row weights_;
  size_t assignments_ = 1;
};

TEST_CASE("long sums: a comparison at top level matches brute force") {
  for_each_case(50, [](Random& random) {
    const LongSum sum(random);
    const Comparison comparison = random.pick(kComparisons);
    const int64_t bound = sum.bound(random);
    const auto holds = [&](const Row& row) { return comparison.holds(sum.total(row), bound); };
    check_solutions(cat(sum.model(), "total ", comparison.symbol, " ", bound, ";\nshow xs;"),
                    assignments_where(sum.domains(), holds), integer_settings());
  });
}

TEST_CASE("long sums: nested comparisons of one sum match brute force") {
  for_each_case(30, [](Random& random) {
    const LongSum sum(random);
    std::vector<std::pair<Comparison, int64_t>> tests;
    std::vector<std::string> texts;
    for (int i = 0; i < 3; ++i) {
      const Comparison comparison = random.pick(kComparisons);
      tests.emplace_back(comparison, sum.bound(random));
      texts.push_back(cat("total ", comparison.symbol, " ", tests.back().second));
    }
    Rows expected;
    for_each_assignment(sum.domains(), [&](Row row) {
      const int64_t total = sum.total(row);
      for (const auto& [comparison, bound] : tests) row.push_back(comparison.holds(total, bound));
      expected.insert(row);
    });
    check_solutions(cat(sum.model(), "let tests = ", list_of(texts), ";\nshow xs, tests;"),
                    expected, integer_settings());
  });
}

TEST_CASE("long sums: values and optima match brute force") {
  const Settings settings = with_each_optimiser(integer_settings());
  for_each_case(30, [&](Random& random) {
    const LongSum sum(random);
    std::set<int64_t> totals;
    for_each_assignment(sum.domains(), [&](const Row& row) { totals.insert(sum.total(row)); });
    Rows expected;
    for (const int64_t total : totals) expected.insert({total});
    const Settings some{random.pick(settings), random.pick(settings)};
    check_solutions(sum.model() + "show total;", expected, some);
    check_extremes(sum.model(), "total", totals, some);
  });
}

TEST_CASE("counts: every bound on up to seven Booleans matches brute force") {
  for (size_t length = 0; length <= 7; ++length) {
    for (const int64_t bound : range(-1, static_cast<int64_t>(length) + 1)) {
      for (const Comparison& comparison : kComparisons) {
        const auto holds = [&](const Row& row) {
          return comparison.holds(std::ranges::count(row, 1), bound);
        };
        check_solutions(
            cat("var b[1..", length, "] :: bool;\nsum(b) ", comparison.symbol, " ", bound, ";"),
            assignments_where(std::vector<Row>(length, {0, 1}), holds), {Setting()});
      }
    }
  }
}

}  // namespace
}  // namespace gsolve::test
