#pragma once

#include "lp/formulation.hpp"

namespace gsolve::lp {

/// Powers of two that bring the program's numbers to where the simplex's absolute tolerances make
/// sense. Only the simplex sees the result.
class Scaling {
 public:
  explicit Scaling(const Formulation& formulation);

  /// What one of the simplex's units of the column is worth.
  double unit(Column column) const { return units_.empty() ? 1 : units_[column]; }
  /// These two are factors, for all costs and for one row.
  double of_costs() const { return of_costs_; }
  double of_row(const Row& row) const;

 private:
  /// By column, unless all are 1.
  std::vector<double> units_;
  double of_costs_ = 1;
};

}  // namespace gsolve::lp
