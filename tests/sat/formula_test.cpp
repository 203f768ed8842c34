#include "sat/formula.hpp"

#include <doctest/doctest.h>

#include "harness/brute_force.hpp"
#include "harness/random.hpp"

namespace gsolve::sat {
namespace {

using test::Row;

/// Adds random clauses and XORs, and keeps the assignments that still satisfy them.
class Trial {
 public:
  Trial(const SolverKind& solver, test::Random& random)
      : random_(random),
        xors_in_four_(random.between(1, 4)),
        formula_([&solver](auto...) { return solver.make({}); }, {}),
        variables_(formula_.fresh(kVariables)) {
    test::for_each_assignment(std::vector<Row>(kVariables, {0, 1}),
                              [&](const Row& row) { models_.insert(row); });
  }

  void add() {
    const bool is_xor = random_.below(4) < xors_in_four_;
    const std::vector<Lit> lits = draw(is_xor ? random_.between(3, 8) : random_.between(1, 4));
    is_xor ? formula_.add_xor(lits) : formula_.add(lits);
    std::erase_if(models_, [&](const Row& row) {
      return (is_xor ? held(row, lits) % 2 : held(row, lits)) == 0;
    });
  }

  void check() {
    const std::vector<Lit> assumptions = draw(random_.between(0, 3));
    const bool is_satisfiable = formula_.solve(assumptions) == Answer::Satisfiable;
    REQUIRE(is_satisfiable == allows(assumptions));
    if (!is_satisfiable) {
      CHECK(!allows(formula_.core()));
      return;
    }
    Row model;
    for (const Lit lit : variables_) model.push_back(formula_.value(lit) ? 1 : 0);
    CHECK(models_.contains(model));
    CHECK(held(model, assumptions) == assumptions.size());
  }

 private:
  static constexpr size_t kVariables = 7;

  std::vector<Lit> draw(size_t count) {
    std::vector<Lit> lits(count);
    for (Lit& lit : lits) lit = random_.pick(variables_).negated_if(random_.one_in(2));
    return lits;
  }

  size_t held(const Row& row, Lits lits) const {
    return std::ranges::count_if(lits, [&](Lit lit) {
      return (row[lit.variable() - variables_[0].variable()] != 0) != lit.is_negated();
    });
  }

  bool allows(Lits lits) const {
    return std::ranges::any_of(models_, [&](auto& row) { return held(row, lits) == lits.size(); });
  }

  test::Random& random_;
  size_t xors_in_four_;
  Formula formula_;
  std::vector<Lit> variables_;
  test::Rows models_;
};

TEST_CASE("sat: incremental answers, models and cores match brute force") {
  for (const SolverKind& solver : solvers()) {
    INFO(std::string(solver.name));
    test::for_each_case(3000, [&](test::Random& random) {
      Trial trial(solver, random);
      for (int round = 0; round < 6; ++round) {
        for (int64_t i = random.between(0, 3); i > 0; --i) trial.add();
        trial.check();
      }
    });
  }
}

TEST_CASE("sat: a constant in a long XOR keeps its value") {
  for (const SolverKind& solver : solvers()) {
    INFO(std::string(solver.name));
    Formula formula([&solver](auto...) { return solver.make({}); }, {});
    std::vector<Lit> lits = formula.fresh(6);
    for (const Lit lit : lits) formula.add({~lit});
    lits.push_back(kFalse);
    formula.add_xor(lits);
    CHECK(formula.solve() == Answer::Unsatisfiable);
  }
}

}  // namespace
}  // namespace gsolve::sat
