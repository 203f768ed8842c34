#pragma once

#include "ir/shape.hpp"

namespace gsolve {

namespace graph {
/// One vertex alone is one, and so are two with both arcs.
extern const ir::Shape kDirectedCycle;
/// On three or more vertices.
extern const ir::Shape kCycle;
}  // namespace graph

namespace encode {
std::unique_ptr<Refiner> encode_cycle(const GraphSite& site);
}  // namespace encode

namespace relax {
/// Finds the columns that say "the cycle uses this edge, either way", and so are the sum of two
/// opposite arcs. Read as a disjunction, such a column could be half of that sum.
/// `disjunctions` may still hold aliases. This may add rows.
std::vector<Union> find_unions(LinearModel& model, std::span<const Union> disjunctions);
}  // namespace relax

namespace lp {
void formulate_cycle(Formulator& formulator, const relax::Graph& graph);
}  // namespace lp

}  // namespace gsolve
