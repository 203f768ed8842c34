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

namespace lp {
void formulate_cycle(Formulator& formulator, const relax::Graph& graph);
}  // namespace lp

}  // namespace gsolve
