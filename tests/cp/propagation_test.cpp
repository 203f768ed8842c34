// Random networks against brute force. A false explanation loses solutions, so these are large
// enough to need many conflicts.

#include <doctest/doctest.h>

#include <functional>

#include "cp/propagator.hpp"
#include "harness/brute_force.hpp"
#include "harness/random.hpp"

namespace gsolve::test {
namespace {

using sat::Lit;

/// Half of the cases take the steps that are meant for wide domains.
Context context_for(Random& random) {
  if (random.one_in(2)) return {};
  return {{}, std::make_shared<Params>(Params{.widest_stepped = 1, .timetable_steps = 0})};
}

/// The same constraints for the solver and for brute force.
class Network {
 public:
  explicit Network(Random& random)
      : random_(random), solver_(cp::make_solver({.context = context_for(random)})) {
    solver_->define(always_, {}, 0);
    for (int64_t i = random.between(4, 5); i > 0; --i) {
      const int64_t lo = random.between(-4, 1);
      domains_.push_back(range(lo, lo + random.pick({1, 3, 5, 7})));
      numbers_.push_back(solver_->add_integer(lo, domains_.back().back()));
    }
    solutions_ = assignments_where(domains_, [](const Row&) { return true; });
  }

  void add_clause() {
    const Test tests[] = {test(), test(), test()};
    solver_->add_clause(std::array{tests[0].lit, tests[1].lit, tests[2].lit});
    keep([&](const Row& row) {
      return std::ranges::any_of(tests, [&](const Test& one) { return one.holds(row); });
    });
  }

  void add_sum() {
    const bool is_unit = random_.one_in(2);
    std::vector<std::pair<int64_t, Operand>> terms;
    std::vector<sat::Weighted> weighted;
    for (int64_t i = is_unit ? 2 : random_.between(1, 5); i > 0; --i) {
      terms.emplace_back(is_unit ? 1 : random_.between(-5, 5), operand());
      weighted.push_back({terms.back().first, terms.back().second.number});
    }
    const uint32_t sum = solver_->add_sum(weighted);
    for (int64_t i = random_.between(1, 2); i > 0; --i) {
      const Test condition = guard();
      const int64_t most = random_.between(-3, 9);
      solver_->limit_sum(sum, most, condition.lit);
      keep([&](const Row& row) {
        int64_t total = 0;
        for (const auto& term : terms) total += term.first * term.second.value(row);
        return total <= most || !condition.holds(row);
      });
    }
  }

  void add_cases() {
    const bool is_plain = random_.one_in(2);
    const Operand result = operand();
    std::vector<std::pair<Test, Operand>> options;
    std::vector<sat::Case> cases;
    for (int64_t i = random_.between(2, 4); i > 0; --i) {
      options.emplace_back(is_plain ? certainty() : test(), operand());
      cases.push_back({options.back().first.lit, options.back().second.number});
    }
    solver_->add_cases(result.number, cases);
    keep([&](const Row& row) {
      return std::ranges::any_of(options, [&](const auto& one) {
        return one.first.holds(row) && one.second.value(row) <= result.value(row);
      });
    });
  }

  void add_product() {
    const Operand a = operand();
    const Operand b = operand();
    const int64_t lo = random_.between(-20, 2);
    const int64_t hi = random_.between(3, 20);
    solver_->add_product(a.number, b.number, solver_->add_integer(lo, hi));
    keep([&](const Row& row) {
      return a.value(row) * b.value(row) >= lo && a.value(row) * b.value(row) <= hi;
    });
  }

  void add_cumulative() {
    std::vector<std::array<Operand, 3>> tasks;
    std::vector<sat::Activity> activities;
    for (int64_t i = random_.between(3, 5); i > 0; --i) {
      const auto& task = tasks.emplace_back(std::array{operand(), amount(1, 4), amount(1, 3)});
      activities.push_back({task[0].number, task[1].number, task[2].number});
    }
    const Operand limit = amount(3, 5);
    const Test condition = guard();
    solver_->add_cumulative(activities, limit.number, condition.lit);
    keep([&](const Row& row) {
      return !condition.holds(row) || std::ranges::all_of(tasks, [&](const auto& starting) {
        int64_t load = 0;
        for (const auto& task : tasks) {
          const int64_t since = starting[0].value(row) - task[0].value(row);
          if (since >= 0 && since < task[1].value(row)) load += task[2].value(row);
        }
        return load <= limit.value(row);
      });
    });
  }

  void add_branching() {
    solver_->add_branching({operand().number, operand().number, operand().number},
                           {static_cast<Branching::Variable>(random_.below(6)),
                            static_cast<Branching::Value>(random_.below(6))});
  }

  /// A core must be a set of the assumptions that no solution has.
  void check_assumptions() {
    const std::vector<Test> tests{test(), test(), test(), test()};
    std::vector<Lit> assumed;
    assumed.reserve(tests.size());
    for (const Test& one : tests) assumed.push_back(one.lit);
    const sat::Answer answer = solver_->solve(assumed, sat::kNoLimit);
    if (answer == sat::Answer::Unsatisfiable) assumed = solver_->core(assumed);
    const bool is_possible = std::ranges::any_of(solutions_, [&](const Row& row) {
      return std::ranges::all_of(tests, [&](const Test& one) {
        return one.holds(row) || std::ranges::count(assumed, one.lit) == 0;
      });
    });
    CHECK(is_possible == (answer == sat::Answer::Satisfiable));
  }

  /// Returns the conflicts that it took.
  uint64_t check_solutions() {
    Rows found;
    for (sat::Answer answer{}; answer != sat::Answer::Unsatisfiable;) {
      answer = solver_->solve({}, 3);
      if (answer != sat::Answer::Satisfiable) continue;
      Row row;
      std::vector<Lit> differs;
      for (const sat::Number number : numbers_) {
        row.push_back(solver_->value(number));
        differs.push_back(at_least(number, row.back() + 1));
        differs.push_back(~at_least(number, row.back()));
      }
      REQUIRE(found.insert(row).second);
      solver_->add_clause(differs);
    }
    CHECK(found == solutions_);
    return solver_->conflicts();
  }

  size_t solutions_left() const { return solutions_.size(); }

 private:
  struct Operand {
    sat::Number number;
    std::function<int64_t(const Row&)> value;
  };
  struct Test {
    Lit lit;
    std::function<bool(const Row&)> holds;
  };

  void keep(const std::function<bool(const Row&)>& holds) {
    std::erase_if(solutions_, [&](const Row& row) { return !holds(row); });
  }

  Lit at_least(sat::Number number, int64_t least) {
    const Lit lit(++last_variable_, false);
    solver_->define(lit, number, least);
    return lit;
  }

  Test certainty() const {
    return {always_, [](const Row&) { return true; }};
  }
  Test guard() { return random_.one_in(2) ? certainty() : test(); }
  Test test() {
    const size_t i = random_.below(numbers_.size());
    const int64_t least = random_.pick(domains_[i]);
    const bool negate = random_.one_in(2);
    return {at_least(numbers_[i], least).negated_if(negate),
            [=](const Row& row) { return (row[i] >= least) != negate; }};
  }

  Operand view(size_t i, int64_t sign, int64_t offset) const {
    return {(sign > 0 ? numbers_[i] : -numbers_[i]) + offset,
            [=](const Row& row) { return sign * row[i] + offset; }};
  }
  Operand operand() {
    if (random_.one_in(8)) {
      const Test one = test();
      return {solver_->number_of(one.lit), [=](const Row& row) { return one.holds(row) ? 1 : 0; }};
    }
    const size_t i = random_.below(numbers_.size());
    const int64_t sign = random_.pick({1, 1, -1});
    return view(i, sign, random_.between(-1, 1));
  }
  /// Never negative, and mostly a constant from `lo` to `hi`.
  Operand amount(int64_t lo, int64_t hi) {
    const size_t i = random_.below(numbers_.size());
    const int64_t constant = random_.between(lo, hi);
    if (!random_.one_in(3)) return {{0, constant}, [=](const Row&) { return constant; }};
    return random_.one_in(2) ? view(i, 1, -domains_[i].front()) : view(i, -1, domains_[i].back());
  }

  Random& random_;
  std::unique_ptr<sat::Theory> solver_;
  Lit always_{0, false};
  uint32_t last_variable_ = 0;
  std::vector<Row> domains_;
  std::vector<sat::Number> numbers_;
  Rows solutions_;
};

using Add = void (Network::*)();

void check_networks(std::initializer_list<Add> kinds) {
  constexpr size_t kFewSolutions = 150;
  uint64_t conflicts = 0;
  for_each_case(150, [&](Random& random) {
    Network network(random);
    if (random.one_in(2)) network.add_branching();
    for (int i = 0; i < 12 && network.solutions_left() > kFewSolutions; ++i) {
      (network.*random.pick(kinds))();
      if (random.one_in(3)) network.check_assumptions();
    }
    conflicts += network.check_solutions();
  });
  CHECK(conflicts > 1'000);
}

TEST_CASE("native solver: clauses and sums match brute force") {
  check_networks({&Network::add_clause, &Network::add_sum});
}

TEST_CASE("native solver: cases match brute force") {
  check_networks({&Network::add_cases, &Network::add_cases, &Network::add_sum});
}

TEST_CASE("native solver: products match brute force") {
  check_networks({&Network::add_product, &Network::add_product, &Network::add_sum});
}

TEST_CASE("native solver: timetables match brute force") {
  check_networks({&Network::add_cumulative, &Network::add_cumulative, &Network::add_clause});
}

}  // namespace
}  // namespace gsolve::test
