#pragma once

#include <functional>

#include "harness/random.hpp"
#include "harness/run.hpp"

namespace gsolve::test {

/// A statement of one line.
struct Rule {
  std::string text;
  /// A loop posts a constraint for each `i` from 1 to this. It is 0 for any other statement.
  int64_t iterations = 0;
  std::function<bool(const Row&, int64_t i)> holds;
  /// Its line in the file or the session.
  size_t line = 0;
};

Rule random_rule(Random& random);

/// Rules on six Booleans `b`, which are also the arcs of a graph, and two integers `x` and `y`.
/// It knows its answers by brute force.
struct SmallModel {
  /// One line, which comes before the rules.
  static const std::string kDeclarations;
  /// The term that `maximises` refers to.
  static const std::string kGoal;
  /// Every row of values that the variables can take.
  static Rows assignments();
  static int64_t goal(const Row& row);

  /// Up to `most_rules` rules, on the lines that `text` gives them.
  static SmallModel random(Random& random, int64_t most_rules);

  std::string text() const;
  /// Those that are optimal, if it maximises.
  Rows solutions() const;
  /// What is wrong with the JSON lines that answer "count", "unique", "forced", "explain" or "all",
  /// or else "".
  std::string fault(const std::string& question, const std::vector<std::string>& lines) const;

  std::vector<Rule> rules;
  bool maximises = false;
};

}  // namespace gsolve::test
