#include <algorithm>
#include <optional>

#include "encode/graph_site.hpp"
#include "encode/linear_sum.hpp"
#include "graph/connected/connected.hpp"

namespace gsolve::encode {
namespace {

/// The cells of a connected region on a full rectangular grid, row by row.
struct GridRegion {
  std::vector<Lit> cells;
  int width = 0;
};

int height_of(const GridRegion& region) {
  return static_cast<int>(region.cells.size()) / region.width;
}

Lit cell_of(const GridRegion& region, int row, int column) {
  const bool is_inside =
      row >= 0 && row < height_of(region) && column >= 0 && column < region.width;
  return is_inside ? region.cells[row * region.width + column] : kFalse;
}

struct Shift {
  int rows;
  int columns;
};

/// How to lay `b` over `a` so that no cell can be in both.
std::optional<Shift> align(const Formula& formula, const GridRegion& a, const GridRegion& b) {
  const auto open = std::ranges::find_if(
      a.cells, [&](Lit lit) { return !formula.is_true(lit) && !formula.is_false(lit); });
  const auto twin = open != a.cells.end() ? std::ranges::find(b.cells, ~*open) : b.cells.end();
  if (twin == b.cells.end()) return std::nullopt;
  const auto in_a = static_cast<int>(open - a.cells.begin());
  const auto in_b = static_cast<int>(twin - b.cells.begin());
  const Shift shift{in_b / b.width - in_a / a.width, in_b % b.width - in_a % a.width};
  for (int i = 0; i < std::ssize(a.cells); ++i) {
    const Lit other = cell_of(b, i / a.width + shift.rows, i % a.width + shift.columns);
    if (other != ~a.cells[i] && !formula.is_false(other) && !formula.is_false(a.cells[i]))
      return std::nullopt;
  }
  return shift;
}

/// Where two regions fill one rectangle, its rim changes hands at most twice.
void limit_rim_changes(Formula& formula, const GridRegion& a) {
  const int last_row = height_of(a) - 1;
  const int last_column = a.width - 1;
  std::vector<Summand> changes;
  const auto compare = [&](Lit x, Lit y) {
    changes.push_back({1, nullptr, xor_gate(formula, x, y)});
  };
  for (int i = 0; i < last_column; ++i) compare(cell_of(a, 0, i), cell_of(a, 0, i + 1));
  for (int i = 0; i < last_row; ++i)
    compare(cell_of(a, i, last_column), cell_of(a, i + 1, last_column));
  for (int i = last_column; i > 0; --i)
    compare(cell_of(a, last_row, i), cell_of(a, last_row, i - 1));
  for (int i = last_row; i > 0; --i) compare(cell_of(a, i, 0), cell_of(a, i - 1, 0));
  LinearSum(formula, changes, 0).at_most(2, kTrue);
}

void forbid_crossings(Formula& formula, const GridRegion& a, const GridRegion& b) {
  const std::optional<Shift> shift = align(formula, a, b);
  if (!shift) return;
  const auto in_b = [&](int row, int column) {
    return cell_of(b, row + shift->rows, column + shift->columns);
  };
  // In a chequered 2-by-2 block, the path that joins one diagonal would part the other.
  for (int r = 0; r + 1 < height_of(a); ++r) {
    for (int c = 0; c + 1 < a.width; ++c) {
      formula.add({~cell_of(a, r, c), ~cell_of(a, r + 1, c + 1), ~in_b(r, c + 1), ~in_b(r + 1, c)});
      formula.add({~cell_of(a, r, c + 1), ~cell_of(a, r + 1, c), ~in_b(r, c), ~in_b(r + 1, c + 1)});
    }
  }
  const auto are_opposite = [&](Lit x, Lit y) {
    return formula.simplified(x) == ~formula.simplified(y);
  };
  if (a.width == b.width && std::ranges::equal(a.cells, b.cells, are_opposite))
    limit_rim_changes(formula, a);
}

}  // namespace

void forbid_crossings(const GraphSite& site) {
  const auto is_grid = [](const ir::Subgraph& subgraph) { return subgraph.grid_width > 0; };
  const ir::Subgraph* end = std::to_address(site.problem.subgraphs.end());
  if (site.options.guards_origins || !is_grid(site.subgraph) ||
      std::any_of(&site.subgraph + 1, end, is_grid))
    return;
  std::vector<GridRegion> grids;
  for (const ir::Subgraph& subgraph : site.problem.subgraphs) {
    if (!is_grid(subgraph)) continue;
    GridRegion& grid = grids.emplace_back(GridRegion{{}, static_cast<int>(subgraph.grid_width)});
    for (const ir::Term cell : subgraph.vertices) grid.cells.push_back(site.terms.equivalent(cell));
  }
  // Regions that interlock are the large ones.
  std::ranges::stable_sort(grids, std::greater(),
                           [](const GridRegion& grid) { return grid.cells.size(); });
  for (size_t i = 0; i < std::min(grids.size(), site.formula.params().planarity_grids); ++i) {
    for (size_t j = 0; j < i; ++j) forbid_crossings(site.formula, grids[j], grids[i]);
  }
}

}  // namespace gsolve::encode
