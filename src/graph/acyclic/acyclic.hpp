#pragma once

#include "ir/shape.hpp"

namespace gsolve {

namespace graph {
extern const ir::Shape kAcyclic;
}  // namespace graph

namespace encode {
std::unique_ptr<Refiner> encode_acyclic(const GraphSite& site);
}  // namespace encode

namespace lp {
void formulate_acyclic(Formulator& formulator, const relax::Graph& graph);
}  // namespace lp

}  // namespace gsolve
