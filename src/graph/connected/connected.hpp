#pragma once

#include "ir/shape.hpp"

namespace gsolve {

namespace graph {
extern const ir::Shape kConnected;
extern const ir::Shape kTree;
}  // namespace graph

namespace encode {
std::unique_ptr<Refiner> encode_connected(const GraphSite& site);
}  // namespace encode

namespace lp {
void formulate_tree(Formulator& formulator, const relax::Graph& graph);
}  // namespace lp

namespace local {
std::unique_ptr<Heuristic> make_tree_search(const WeightedGraph& weighted, uint32_t seed,
                                            const Context& context);
}  // namespace local

}  // namespace gsolve
