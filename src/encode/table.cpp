#include <algorithm>

#include "encode/terms.hpp"

namespace gsolve::encode {

void require_row(Formula& formula, const ir::Table& table, const CellLiteral& cell, Lit guard) {
  // A selector for each row that is still possible. With the support clauses below, unit
  // propagation removes every value that no row supports (Bacchus, 2007).
  std::vector<Lit> selectors;
  std::vector<Lit> cells;
  for (size_t row = 0; row < table.rows(); ++row) {
    const size_t begin = cells.size();
    for (size_t column = 0; column < table.width; ++column) {
      cells.push_back(cell(column, table.row(row)[column]));
    }
    const Lits own = Lits(cells).subspan(begin);
    if (std::ranges::any_of(own, [&](Lit lit) { return formula.is_false(lit); })) {
      cells.resize(begin);
      continue;
    }
    selectors.push_back(formula.fresh());
    for (const Lit lit : own) formula.add({~selectors.back(), lit});
  }
  formula.add(selectors, {~guard});

  std::vector<std::pair<Lit, Lit>> supports(selectors.size());
  std::vector<Lit> clause;
  std::vector<Lit> supported;
  for (size_t column = 0; column < table.width; ++column) {
    for (size_t row = 0; row < selectors.size(); ++row) {
      supports[row] = {cells[row * table.width + column], selectors[row]};
    }
    std::sort(supports.begin(), supports.end());
    supported.clear();
    for (size_t i = 0; i < supports.size(); ++i) {
      const auto [value, selector] = supports[i];
      clause.push_back(selector);
      if (i + 1 < supports.size() && supports[i + 1].first == value) continue;
      formula.add(clause, {~guard, ~value});
      clause.clear();
      supported.push_back(value);
    }
    if (supported.size() != 2 || supported[0] != ~supported[1]) formula.add(supported, {~guard});
  }
}

void forbid_rows(Formula& formula, const ir::Table& table, const CellLiteral& cell, Lit guard) {
  std::vector<Lit> clause(table.width);
  for (size_t row = 0; row < table.rows(); ++row) {
    for (size_t column = 0; column < table.width; ++column) {
      clause[column] = ~cell(column, table.row(row)[column]);
    }
    formula.add(clause, {~guard});
  }
}

}  // namespace gsolve::encode
