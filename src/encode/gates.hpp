#pragma once

#include "sat/formula.hpp"

/// Literals that equal a function of others. Constant inputs are folded away.
namespace gsolve::encode {

using sat::Formula;
using sat::kFalse;
using sat::kTrue;
using sat::Lit;
using sat::Lits;

Lit and_gate(Formula& formula, Lit a, Lit b);
inline Lit or_gate(Formula& formula, Lit a, Lit b) { return ~and_gate(formula, ~a, ~b); }
Lit any_gate(Formula& formula, Lits inputs);
Lit xor_gate(Formula& formula, Lit a, Lit b);
Lit choice_gate(Formula& formula, Lit condition, Lit if_true, Lit if_false);

struct AdderOutput {
  Lit sum;
  Lit carry;
};
AdderOutput full_adder(Formula& formula, Lit a, Lit b, Lit c);

/// If `guard` holds, `a` and `b` are equal.
inline void tie(Formula& formula, Lit a, Lit b, Lit guard = kTrue) {
  formula.add({~guard, ~a, b});
  formula.add({~guard, a, ~b});
}

}  // namespace gsolve::encode
