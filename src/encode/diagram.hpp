#pragma once

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "encode/gates.hpp"
#include "support/arithmetic.hpp"
#include "support/stack.hpp"

namespace gsolve::encode {

/// A term that is worth `amounts[i]` or more when `reached[i]` holds. The amounts rise from 0.
struct Staircase {
  std::vector<Wide> amounts;
  std::vector<Lit> reached;
};

/// Upper bounds on a sum of staircases, as a reduced decision diagram (Abío and Stuckey, 2014).
/// Its nodes are shared between bounds.
class Diagram {
 public:
  /// There must be a term. The last one costs nothing, so it should have the most steps.
  explicit Diagram(std::vector<Staircase> terms)
      : terms_(std::move(terms)), reach_(terms_.size() + 1), nodes_(terms_.size()) {
    for (size_t i = terms_.size(); i-- > 0;) reach_[i] = reach_[i + 1] + terms_[i].amounts.back();
  }

  void at_most(Formula& formula, Wide bound, Lit guard) { expand(formula, 0, bound, guard); }

 private:
  static constexpr Wide kFar = Wide{1} << 120;

  /// `lit` implies that the terms from some level on are within any slack from `lo` to `hi`.
  struct Node {
    Wide lo;
    Wide hi;
    Lit lit;
  };

  Node node(Formula& formula, size_t level, Wide slack) {
    if (slack < 0) return {-kFar, -1, kFalse};
    if (slack >= reach_[level]) return {reach_[level], kFar, kTrue};
    if (level + 1 == terms_.size()) {
      const auto& [amounts, reached] = terms_[level];
      const auto over = std::upper_bound(amounts.begin(), amounts.end(), slack);
      return {*(over - 1), *over - 1, ~reached[over - amounts.begin()]};
    }
    const auto known = nodes_[level].lower_bound(slack);
    if (known != nodes_[level].end() && known->second.lo <= slack) return known->second;
    guard_stack();
    const Node made = expand(formula, level, slack, formula.fresh());
    return nodes_[level][made.hi] = made;
  }
  Node expand(Formula& formula, size_t level, Wide slack, Lit lit) {
    const auto& [amounts, reached] = terms_[level];
    Node made{-kFar, kFar, lit};
    Lit previous = kTrue;
    for (size_t i = 0; i < amounts.size() && previous != kFalse; ++i) {
      const Node child = node(formula, level + 1, slack - amounts[i]);
      made.lo = std::max(made.lo, child.lo + amounts[i]);
      made.hi = std::min(made.hi, child.hi + amounts[i]);
      if (child.lit != previous) formula.add({~lit, ~reached[i], child.lit});
      previous = child.lit;
    }
    return made;
  }

  std::vector<Staircase> terms_;
  /// The most that the terms from each level on can add up to.
  std::vector<Wide> reach_;
  /// For each level, by `hi`.
  std::vector<std::map<Wide, Node>> nodes_;
};

}  // namespace gsolve::encode
