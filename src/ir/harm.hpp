#pragma once

#include "ir/term_store.hpp"

namespace gsolve::ir {

/// The changes of a term's value that might break a constraint or worsen the objective.
enum Harm : uint8_t { kFall = 1, kRise = 2, kEither = 3 };

inline uint8_t mirrored(uint8_t harm) { return (harm & kFall) << 1 | (harm & kRise) >> 1; }

/// The changes of a node's argument that can lead to these of the node.
inline uint8_t harm_of_argument(const TermStore& store, Term term, size_t argument, uint8_t harm) {
  switch (store[term].op) {
    case Op::And:
    case Op::Maximum: return harm;
    case Op::AtMost: return mirrored(harm);
    case Op::Sum: return store.weights(term)[argument] < 0 ? mirrored(harm) : harm;
    case Op::Choice:
    case Op::Element: return argument > 0 ? harm : uint8_t{kEither};
    default: return kEither;
  }
}

}  // namespace gsolve::ir
