#pragma once

#include <vector>

#include "ir/problem.hpp"

/// The evaluator of terms. It shares no code with the encoders, so it can check them.
namespace gsolve::ir {

/// The value of a node, given its arguments' entries in `values`. A variable's is its own entry.
int64_t evaluate(const TermStore& store, Term term, std::span<const int64_t> values);

/// For a Cumulative whose arguments are all constant.
bool holds_on_constants(const TermStore& store, Term term);

/// The value of every node.
class Valuation {
 public:
  /// `values` has an entry for each node. Those of the variables are read, and the rest computed.
  Valuation(const TermStore& store, std::vector<int64_t> values);

  int64_t operator[](Term term) const {
    return term.is_negated() ? 1 - values_[term.node()] : values_[term.node()];
  }
  bool respects_domains() const { return respects_domains_; }
  /// Whether the term, or one that it is made of, has passed 64 bits. Its value then means nothing.
  bool has_overflowed(Term term) const { return has_overflow() && overflowed_[term.node()]; }
  bool has_overflow() const { return !overflowed_.empty(); }

 private:
  std::vector<int64_t> values_;
  std::vector<bool> overflowed_;
  bool respects_domains_ = true;
};

/// The part of a subgraph that a valuation chooses. Each edge has both of its ends.
struct Chosen {
  const Subgraph& subgraph;
  const Valuation& valuation;
  std::vector<uint32_t> vertices = {};
  std::vector<Edge> edges = {};
};

bool satisfies(const Valuation& valuation, const Subgraph& subgraph);
bool satisfies(const Valuation& valuation, const Problem& problem);

}  // namespace gsolve::ir
