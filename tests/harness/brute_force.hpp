#pragma once

#include <algorithm>
#include <numeric>

#include "harness/run.hpp"

namespace gsolve::test {

inline Row range(int64_t lo, int64_t hi) {
  Row values(std::max<int64_t>(hi - lo + 1, 0));
  std::iota(values.begin(), values.end(), lo);
  return values;
}

/// Calls `visit` with each row that has one value from each domain. No domain may be empty.
template <typename Visit>
void for_each_assignment(const std::vector<Row>& domains, Visit visit) {
  std::vector<size_t> positions(domains.size());
  Row row;
  for (const Row& domain : domains) row.push_back(domain[0]);
  for (size_t changed = 0;; changed = 0) {
    visit(row);
    for (; changed < domains.size(); ++changed) {
      positions[changed] = (positions[changed] + 1) % domains[changed].size();
      row[changed] = domains[changed][positions[changed]];
      if (positions[changed] != 0) break;
    }
    if (changed == domains.size()) return;
  }
}

template <typename Holds>
Rows assignments_where(const std::vector<Row>& domains, Holds holds) {
  Rows rows;
  for_each_assignment(domains, [&](const Row& row) {
    if (holds(row)) rows.insert(row);
  });
  return rows;
}

/// Checks both the greatest and the least value of `objective`, given all that it can take.
inline void check_extremes(const std::string& model, const std::string& objective,
                           const std::set<int64_t>& values, const Settings& settings) {
  std::optional<int64_t> least;
  std::optional<int64_t> greatest;
  if (!values.empty()) {
    least = *values.begin();
    greatest = *values.rbegin();
  }
  check_optimum(model + "solve min(" + objective + ");", least, settings);
  check_optimum(model + "solve max(" + objective + ");", greatest, settings);
}

}  // namespace gsolve::test
