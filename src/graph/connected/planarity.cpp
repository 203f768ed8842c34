#include "graph/connected/planarity.hpp"

#include "encode/graph_site.hpp"
#include "encode/linear_sum.hpp"
#include "graph/connected/connected.hpp"

namespace gsolve::encode {
namespace {

using GridRegion = graph::GridRegion<Lit>;

void forbid_crossings(Formula& formula, const GridRegion& a, const GridRegion& b) {
  for (const auto& ways : graph::chequers(a, b)) {
    for (const auto& [p, q, r, s] : ways) formula.add({~p, ~q, ~r, ~s});
  }
  std::vector<Summand> changes;
  for (const auto& [x, y] : graph::rim_pairs(a, b))
    changes.push_back({1, nullptr, xor_gate(formula, x, y)});
  if (!changes.empty()) LinearSum(formula, changes, 0).at_most(2, kTrue);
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
    GridRegion& grid =
        grids.emplace_back(GridRegion{{}, static_cast<int>(subgraph.grid_width), kFalse});
    for (const ir::Term cell : subgraph.vertices) grid.cells.push_back(site.terms.equivalent(cell));
  }
  for (GridRegion& grid : grids) {
    for (Lit& cell : grid.cells) cell = site.formula.simplified(cell);
  }
  // Regions that interlock are the large ones.
  std::ranges::stable_sort(grids, std::greater(),
                           [](const GridRegion& grid) { return grid.cells.size(); });
  for (size_t i = 0; i < std::min(grids.size(), site.formula.params().planarity_grids); ++i) {
    for (size_t j = 0; j < i; ++j) forbid_crossings(site.formula, grids[j], grids[i]);
  }
}

}  // namespace gsolve::encode
