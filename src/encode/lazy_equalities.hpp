#pragma once

#include <map>
#include <set>
#include <unordered_map>

#include "encode/integer.hpp"
#include "encode/refiner.hpp"

namespace gsolve::encode {

/// Equalities between integers that have wide domains and use few of their values. Each has clauses
/// only for the values that are spelt out on both sides, and a model that breaks one spells more.
class LazyEqualities final : public Refiner {
 public:
  explicit LazyEqualities(Formula& formula) : formula_(formula) {}

  /// A literal that holds exactly when the two are equal.
  Lit equal(Integer& a, Integer& b);
  /// Returns `integer.equals(value)`.
  Lit spell_out(Integer& integer, int64_t value);

  bool accept_or_cut() override;

 private:
  struct Equality {
    Integer* a;
    Integer* b;
    Lit holds;
  };
  struct Side {
    std::set<int64_t> spelt;
    std::vector<uint32_t> equalities;
  };

  void tie_at(const Equality& equality, int64_t value);

  Formula& formula_;
  std::vector<Equality> equalities_;
  std::unordered_map<const Integer*, Side> sides_;
};

}  // namespace gsolve::encode
