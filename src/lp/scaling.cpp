#include "lp/scaling.hpp"

#include <algorithm>
#include <cmath>

namespace gsolve::lp {
namespace {

double size(int64_t weight) { return std::abs(static_cast<double>(weight)); }

/// The power of two that takes `value` down to this many bits, or 1.
double reduction(double value, int bits) {
  return std::ldexp(1, -std::max(std::ilogb(value) - bits, 0));
}

}  // namespace

Scaling::Scaling(const Formulation& formulation) {
  constexpr int kTypicalCostBits = 20;
  constexpr int kGreatestCostBits = 36;
  // A vast column stands for a sum of heavy weights, and is measured in those.
  const auto is_vast = [&](Column column) { return formulation.bounds[column].is_vast(); };
  if (std::ranges::any_of(formulation.bounds, &Range::is_vast)) {
    units_.assign(formulation.size(), 1);
    for (const std::vector<Row>* rows : {&formulation.rows, &formulation.lazy_rows}) {
      for (const Row& row : *rows) {
        double heaviest = 1;
        for (const auto [column, weight] : row.entries)
          heaviest = std::max(heaviest, is_vast(column) ? 1 : size(weight));
        for (const auto [column, weight] : row.entries) {
          if (is_vast(column))
            units_[column] = std::max(units_[column], 1 / reduction(heaviest / size(weight), 0));
        }
      }
    }
  }
  std::vector<double> costs;
  for (Column column = 0; column < formulation.size(); ++column) {
    if (formulation.costs[column] != 0)
      costs.push_back(size(formulation.costs[column]) * unit(column));
  }
  if (costs.empty()) return;
  const auto median = costs.begin() + std::ssize(costs) / 2;
  std::nth_element(costs.begin(), median, costs.end());
  of_costs_ = std::min(reduction(*median, kTypicalCostBits),
                       reduction(std::ranges::max(costs), kGreatestCostBits));
}

double Scaling::of_row(const Row& row) const {
  constexpr int kWeightBits = 3;
  double heaviest = 1;
  for (const auto [column, weight] : row.entries)
    heaviest = std::max(heaviest, size(weight) * unit(column));
  return reduction(heaviest, kWeightBits);
}

}  // namespace gsolve::lp
