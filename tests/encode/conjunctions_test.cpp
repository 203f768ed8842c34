// Sums and disjunctions of conjunctions that share literals, which have encodings of their own.

#include <doctest/doctest.h>

#include "harness/brute_force.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"

namespace gsolve::test {
namespace {

constexpr int64_t kBits = 6;
const std::vector<Row> kDomains(kBits, {0, 1});
const std::string kDeclaration = cat("var b[1..", kBits, "] :: bool;\n");

/// Literals are signed indices of `b`.
int64_t random_literal(Random& random) {
  return random.between(1, kBits) * (random.one_in(4) ? -1 : 1);
}
std::string text_of(int64_t literal) {
  return cat(literal < 0 ? "(#~b[" : "(b[", std::abs(literal), "])");
}

bool all_hold(const Row& literals, const Row& bits) {
  return std::ranges::all_of(literals,
                             [&](int64_t l) { return (bits[std::abs(l) - 1] != 0) == (l > 0); });
}

TEST_CASE("conjunctions: sums of run lengths match brute force") {
  for_each_case(100, [](Random& random) {
    std::string model = kDeclaration;
    std::vector<std::pair<int64_t, Row>> addends;
    std::vector<std::string> terms;
    for (int64_t run = random.between(1, 3); run > 0; --run) {
      const int64_t usual_weight = random.pick({1, 1, 2, -1, -3});
      Row prefix;
      std::string previous = "1";
      for (int64_t step = random.between(1, 5); step > 0; --step) {
        prefix.push_back(random_literal(random));
        const std::string name = cat("run", run, "_", step);
        model += cat("let ", name, " = ", previous, " #/\\ ", text_of(prefix.back()), ";\n");
        previous = name;
        addends.emplace_back(random.one_in(6) ? random.between(-2, 2) : usual_weight, prefix);
        terms.push_back(cat(addends.back().first, " * ", name));
      }
    }
    model += cat("let total = sum(", list_of(terms), ");\n");
    const auto total = [&](const Row& bits) {
      int64_t sum = 0;
      for (const auto& [weight, literals] : addends) sum += all_hold(literals, bits) ? weight : 0;
      return sum;
    };
    std::set<int64_t> totals;
    for_each_assignment(kDomains, [&](const Row& bits) { totals.insert(total(bits)); });
    const int64_t bound = random.pick(Row(totals.begin(), totals.end()));
    const std::string relation = random.pick({"#=", "#=<", "#>=", "#!="});
    const bool is_nested = random.one_in(3);
    const Rows expected = assignments_where(kDomains, [&](const Row& bits) {
      const int64_t sum = total(bits);
      const bool holds = relation == "#="    ? sum == bound
                         : relation == "#=<" ? sum <= bound
                         : relation == "#>=" ? sum >= bound
                                             : sum != bound;
      return holds == (!is_nested || bits[0] != 0);
    });
    check_solutions(cat(model, is_nested ? "b[1] #<=> " : "", "total ", relation, " ", bound, ";"),
                    expected, integer_settings());
    if (random.one_in(4)) check_extremes(model, "total", totals, integer_settings());
  });
}

TEST_CASE("conjunctions: long lists of cases match brute force") {
  for_each_case(200, [](Random& random) {
    std::vector<Row> cases(random.between(4, 14));
    std::vector<std::string> terms;
    for (Row& literals : cases) {
      std::vector<std::string> texts;
      for (int64_t i = random.pick({1, 2, 3, 3, 4, 4, 5, 6}); i > 0; --i)
        texts.push_back(text_of(literals.emplace_back(random_literal(random))));
      terms.push_back(cat("all(", list_of(texts), ")"));
    }
    const int64_t guard = random_literal(random);
    const size_t context = random.below(4);
    const std::string prefixes[] = {"", "#~", text_of(guard) + " #=> ", text_of(guard) + " #<=> "};
    const Rows expected = assignments_where(kDomains, [&](const Row& bits) {
      const bool some = std::ranges::any_of(cases, [&](const Row& c) { return all_hold(c, bits); });
      const bool is_guarded = all_hold({guard}, bits);
      const bool verdicts[] = {some, !some, !is_guarded || some, is_guarded == some};
      return verdicts[context];
    });
    check_solutions(cat(kDeclaration, prefixes[context], "any(", list_of(terms), ");"), expected,
                    {{}});
  });
}

}  // namespace
}  // namespace gsolve::test
