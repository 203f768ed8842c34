#pragma once

#include <map>
#include <vector>

#include "encode/gates.hpp"
#include "support/arithmetic.hpp"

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
  explicit Diagram(std::vector<Staircase> terms);

  void at_most(Formula& formula, Wide bound, Lit guard);

 private:
  /// `lit` implies that the terms from some level on are within any slack from `lo` to `hi`.
  struct Node {
    Wide lo;
    Wide hi;
    Lit lit;
  };

  Node node(Formula& formula, size_t level, Wide slack);
  Node expand(Formula& formula, size_t level, Wide slack, Lit lit);

  std::vector<Staircase> terms_;
  /// The most that the terms from each level on can add up to.
  std::vector<Wide> reach_;
  /// For each level, by `hi`.
  std::vector<std::map<Wide, Node>> nodes_;
};

}  // namespace gsolve::encode
