#include "encode/diagram.hpp"

#include <algorithm>
#include <utility>

#include "support/stack.hpp"

namespace gsolve::encode {
namespace {

constexpr Wide kFar = Wide{1} << 120;

}  // namespace

Diagram::Diagram(std::vector<Staircase> terms)
    : terms_(std::move(terms)), reach_(terms_.size() + 1), nodes_(terms_.size()) {
  for (size_t i = terms_.size(); i-- > 0;) reach_[i] = reach_[i + 1] + terms_[i].amounts.back();
}

void Diagram::at_most(Formula& formula, Wide bound, Lit guard) { expand(formula, 0, bound, guard); }

Diagram::Node Diagram::node(Formula& formula, size_t level, Wide slack) {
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

Diagram::Node Diagram::expand(Formula& formula, size_t level, Wide slack, Lit lit) {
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

}  // namespace gsolve::encode
