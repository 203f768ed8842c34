#pragma once

#include <functional>

#include "harness/random.hpp"
#include "harness/run.hpp"

namespace gsolve::test {

/// A term of the model language, with an evaluator that shares no code with the product.
struct Expression {
  std::string text;
  /// Empty where the term has no value.
  std::function<std::optional<int64_t>(const Row&)> value;
  /// No value, and no bound that the flattener could derive, has a greater magnitude.
  double reach = 1;
  /// Whether the flattener might fold it to a known value. For those, a zero divisor or an index
  /// out of range is an error.
  bool may_be_known = false;
};

/// Draws a few variables, and then nested expressions over them.
class Expressions {
 public:
  Expressions(Random& random, size_t variables);

  const std::string& declarations() const { return declarations_; }
  const std::vector<Row>& domains() const { return domains_; }

  Expression integer(int depth);
  Expression constraint(int depth);
  /// A linear equation, which the encoder may take as the definition of a variable.
  Expression equation();

 private:
  using Operands = std::vector<Expression>;

  void declare(size_t number);
  int64_t number();
  Expression leaf();
  Expression unknown(int depth);
  Operands integers(int depth, int64_t count);

  Expression arithmetic(int depth);
  Expression division(int depth);
  Expression power(int depth);
  Expression aggregate(int depth);
  Expression conditional(int depth);
  Expression element(int depth);

  Expression comparison(int depth);
  Expression connective(int depth);
  Expression junction(int depth);
  Expression membership(int depth);
  Expression table(int depth);
  /// The expression's value at a random assignment, so that tests on it go both ways.
  int64_t sample(const Expression& expression);

  Random& random_;
  bool has_large_values_;
  std::string declarations_;
  std::vector<Row> domains_;
  Operands variables_;
  /// Reused, so that nodes are shared, and needed in both polarities.
  Operands earlier_integers_;
  Operands earlier_constraints_;
};

}  // namespace gsolve::test
