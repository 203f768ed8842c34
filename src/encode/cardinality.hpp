#pragma once

#include <memory>
#include <vector>

#include "encode/gates.hpp"

namespace gsolve::encode {

void at_most_one(Formula& formula, Lits lits, Lit guard = kTrue);

/// Posts "if `guard` holds, at most `bound` of the literals do" where that needs no counter.
/// Returns whether it could.
bool at_most_without_counter(Formula& formula, Lits lits, int64_t bound, Lit guard);

/// A unary counter (Bailleux and Boufkhad, 2003). It counts only as far, and only in the direction,
/// that it has been asked to, and grows when asked for more.
class Totalizer {
 public:
  /// There must be a literal.
  explicit Totalizer(Lits inputs);

  /// A literal that is true if at least `count` inputs are. `count` is from 1 to their number.
  Lit implied_by_at_least(Formula& formula, size_t count);
  /// A literal that is true only if at least `count` inputs are.
  Lit implying_at_least(Formula& formula, size_t count);

 private:
  void grow(Formula& formula, size_t count, bool upward);
  Lit output(size_t count) const;

  size_t size_;
  std::unique_ptr<Totalizer> left_;
  std::unique_ptr<Totalizer> right_;
  std::vector<Lit> outputs_;
  size_t counted_upward_ = 0;
  size_t counted_downward_ = 0;
};

/// Up to `most` literals, of which number i is true exactly when more than i inputs are. It is a
/// sorting network, with small merges written out (Abío and others, 2013).
std::vector<Lit> sort_literals(Formula& formula, Lits inputs, size_t most);

/// About the clauses that that takes.
double sorter_size(size_t inputs, size_t most);

}  // namespace gsolve::encode
