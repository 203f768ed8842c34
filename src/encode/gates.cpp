#include "encode/gates.hpp"

#include <algorithm>
#include <array>

namespace gsolve::encode {

Lit and_gate(Formula& formula, Lit a, Lit b) {
  if (formula.is_false(a) || formula.is_false(b) || a == ~b) return kFalse;
  if (formula.is_true(a) || a == b) return formula.simplified(b);
  if (formula.is_true(b)) return a;
  const Lit out = formula.fresh();
  formula.add({~out, a});
  formula.add({~out, b});
  formula.add({out, ~a, ~b});
  return out;
}

Lit any_gate(Formula& formula, Lits inputs) {
  if (inputs.size() <= 1) return inputs.empty() ? kFalse : inputs[0];
  const Lit out = formula.fresh();
  for (const Lit input : inputs) formula.add({~input, out});
  formula.add(inputs, {~out});
  return formula.simplified(out);
}

Lit xor_gate(Formula& formula, Lit a, Lit b) {
  a = formula.simplified(a);
  b = formula.simplified(b);
  if (b < a) std::swap(a, b);
  if (a.variable() == b.variable()) return kFalse.negated_if(a != b);
  if (a.variable() == 0) return b.negated_if(a == kTrue);
  const Lit out = formula.fresh();
  tie(formula, a, ~b, out);
  tie(formula, a, b, ~out);
  return out;
}

Lit choice_gate(Formula& formula, Lit condition, Lit if_true, Lit if_false) {
  if (formula.is_true(condition) || if_true == if_false) return if_true;
  if (formula.is_false(condition)) return if_false;
  const Lit out = formula.fresh();
  tie(formula, out, if_true, condition);
  tie(formula, out, if_false, ~condition);
  formula.add({~if_true, ~if_false, out});
  formula.add({if_true, if_false, ~out});
  return out;
}

AdderOutput full_adder(Formula& formula, Lit a, Lit b, Lit c) {
  std::array in{formula.simplified(a), formula.simplified(b), formula.simplified(c)};
  std::sort(in.begin(), in.end());
  if (in[0].variable() == 0) {
    const bool has_one = in[0] == kTrue;
    const Lit sum = xor_gate(formula, in[1], in[2]).negated_if(has_one);
    return {sum, (has_one ? or_gate : and_gate)(formula, in[1], in[2])};
  }
  const AdderOutput out{formula.fresh(), formula.fresh()};
  formula.add_xor({a, b, c, ~out.sum});
  for (size_t i = 0; i < 3; ++i) {
    const Lit next = in[(i + 1) % 3];
    formula.add({~in[i], ~next, out.carry});
    formula.add({in[i], next, ~out.carry});
    // Redundant, but they let the outputs propagate to the inputs (Eén and Sörensson, 2006).
    formula.add({~out.carry, ~out.sum, in[i]});
    formula.add({out.carry, out.sum, ~in[i]});
  }
  return out;
}

}  // namespace gsolve::encode
