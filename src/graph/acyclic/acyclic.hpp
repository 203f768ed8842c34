#pragma once

#include "ir/shape.hpp"

namespace gsolve {

namespace graph {
extern const ir::Shape kAcyclic;
}  // namespace graph

namespace encode {
class Network;
std::unique_ptr<Refiner> encode_acyclic(const GraphSite& site);
/// The same for a part of the site's network.
std::unique_ptr<Refiner> forbid_cycles(const GraphSite& site, Network network);
}  // namespace encode

namespace lp {
void formulate_acyclic(Formulator& formulator, const relax::Graph& graph);
}  // namespace lp

}  // namespace gsolve
