#pragma once

#include <vector>

#include "ir/term_store.hpp"

namespace gsolve::ir {

/// States and symbols count from 1.
struct Automaton {
  int64_t symbols = 0;
  /// For each state in turn, the state that each symbol leads to, or 0.
  std::vector<int64_t> moves;
  int64_t start = 1;
  IntSet accepting;
};

/// Whether the automaton accepts the word.
Term accepts(TermStore& store, const Automaton& automaton, std::span<const Term> word,
             const Budget& budget);

}  // namespace gsolve::ir
