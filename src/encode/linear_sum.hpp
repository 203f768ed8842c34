#pragma once

#include <array>
#include <optional>
#include <vector>

#include "encode/cardinality.hpp"
#include "encode/diagram.hpp"
#include "encode/integer.hpp"
#include "encode/sizing.hpp"

namespace gsolve::encode {

/// A weighted integer or, if there is none, a weighted literal.
struct Summand {
  Wide weight;
  Integer* integer;
  Lit lit;
};

/// Constrains a linear sum. Each bound takes the encoding that suits its size, and counters,
/// diagrams and adders are shared between bounds. Every constraint applies only if `guard` holds.
class LinearSum {
 public:
  LinearSum(Formula& formula, const std::vector<Summand>& summands, Wide offset,
            double allowance = kGreatestAllowance);

  void at_most(Wide bound, Lit guard) { limit(kUp, bound - lo_, guard); }
  void at_least(Wide bound, Lit guard) { limit(kDown, hi_ - bound, guard); }
  void equal(Wide value, Lit guard);
  void not_equal(Wide value, Lit guard);

  /// This sum less an integer.
  LinearSum minus(Integer& integer) const;
  /// In the formula's last model.
  Wide value() const;
  Wide lo() const { return lo_; }
  /// If the sum is lo() + the number of true literals in a list, that list; else empty.
  Lits counted() const { return counted_[kUp]; }

 private:
  /// Distances are measured up from the least value, or down from the greatest.
  enum Direction { kUp, kDown };

  void limit(Direction direction, Wide slack, Lit guard);
  bool limit_count(Direction direction, Wide slack, Lit guard);
  bool suits_sorter(size_t inputs, size_t most) const;
  Lits sorted(size_t side, size_t most);
  bool is_native() const;
  void limit_natively(Direction direction, Wide slack, Lit guard);
  bool suits_diagram(Wide slack) const;
  Diagram& diagram(Direction direction);
  /// The sum's bits, as an unsigned distance from `adder_base_`.
  const Bits& adder();
  bool is_enumerable_pair() const;
  /// Calls `visit` for each value of one of two summands, with the literals that say that it has
  /// that value and that the other makes up `total`.
  template <typename Visit>
  void for_each_split(size_t side, Wide total, Visit visit);

  Formula& formula_;
  double allowance_;
  std::vector<Summand> summands_;
  Wide offset_;
  Wide lo_;
  Wide hi_;
  std::array<std::vector<Lit>, 2> counted_;
  std::array<std::unique_ptr<Totalizer>, 2> totalizers_;
  std::array<std::vector<Lit>, 2> sorted_;
  std::array<std::unique_ptr<Diagram>, 2> diagrams_;
  std::array<std::optional<uint32_t>, 2> rows_;
  Bits adder_;
  Wide adder_base_ = 0;
};

}  // namespace gsolve::encode
