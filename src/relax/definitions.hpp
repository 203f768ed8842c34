#pragma once

#include <unordered_map>
#include <vector>

#include "ir/linear.hpp"
#include "ir/problem.hpp"
#include "params/context.hpp"
#include "relax/row.hpp"

namespace gsolve::relax {

/// The integer variables that an equation gives in terms of the others, as in `leg #= dist[i, j]`.
/// Looking through them makes a model that names its terms read like one that does not.
class Definitions {
 public:
  Definitions(const ir::Problem& problem, const Context& context);

  /// The posted terms that are no definition.
  const std::vector<ir::Term>& constraints() const { return constraints_; }
  const std::vector<ir::Term>& variables() const { return variables_; }
  /// Null if the term is no defined variable.
  const ir::Linear* body(ir::Term term) const;
  /// Bounds on a defined variable's body, from those of its terms.
  Activity reach(ir::Term variable) const;
  /// Whether the problem compares an integer term with a good part of its values.
  bool is_much_tested(ir::Term term) const;
  /// Every node, each after its arguments and after the terms that define it.
  const std::vector<uint32_t>& order() const { return order_; }

  /// The same sum over distinct terms, none a sum, a constant, a negation or a defined variable.
  ir::Linear expand(ir::Linear linear) const;

 private:
  struct Definition {
    ir::Term equation;
    ir::Linear body;
  };

  void try_to_define(ir::Term equation);
  /// Returns false if the node depends on one that is waiting for it.
  bool place(uint32_t node, const Context& context);

  const ir::TermStore& store_;
  std::vector<ir::Term> constraints_;
  std::vector<ir::Term> variables_;
  // These three are by node.
  std::unordered_map<uint32_t, Definition> definitions_;
  std::vector<uint32_t> tests_;
  std::vector<uint32_t> ranks_;
  std::vector<uint32_t> order_;
};

}  // namespace gsolve::relax
