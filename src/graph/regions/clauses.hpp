#pragma once

#include "encode/lazy_equalities.hpp"
#include "graph/common/components.hpp"

/// The shapes of many pieces.
namespace gsolve::encode {

struct Regions : Network {
  /// If so, an edge that is known to be out stays, as a wall that has yet to part two regions.
  bool is_partition = false;
  /// As ir::Subgraph::sizes. The two ends of a chosen edge have been made equal in `equalities`.
  std::vector<Integer*> sizes = {};
  LazyEqualities* equalities = nullptr;
};

/// Posts what holds at each vertex and edge, under any encoder.
void post_region_rules(Formula& formula, const Regions& network);

/// The whole constraint, by a spanning forest that counts each subtree.
void encode_forest(Formula& formula, const Regions& network);

/// Cuts. If `may_count`, a region that they keep failing to pin down is encoded whole.
std::unique_ptr<Refiner> refine_regions(Formula& formula, Regions network, bool may_count);

/// Cuts off each edge that the formula's last model leaves out, though it joins the edge's ends
/// another way. Returns whether there were any.
bool cut_loose_walls(Formula& formula, const Regions& network, const Components& regions);

/// For when the vertex's region has this size: gives each vertex nearby a literal for being in it,
/// counts those, and has each lead back in few enough steps. Returns false, having done nothing, if
/// that would take more clauses than `most_clauses`.
bool count_region(Formula& formula, const Regions& network, uint32_t seed, int64_t size,
                  uint64_t most_clauses);

}  // namespace gsolve::encode
