#pragma once

#include "ir/shape.hpp"

namespace gsolve {

namespace graph {
extern const ir::Shape kConnected;
extern const ir::Shape kTree;
}  // namespace graph

namespace encode {
std::unique_ptr<Refiner> encode_connected(const GraphSite& site);
/// Two connected regions of a grid that share no cell cannot cross. At the problem's last grid,
/// this looks for such pairs and posts what follows locally, which cuts would take very many rounds
/// to find.
void forbid_crossings(const GraphSite& site);
}  // namespace encode

namespace lp {
void formulate_tree(Formulator& formulator, const relax::Graph& graph);
}  // namespace lp

namespace local {
std::unique_ptr<Heuristic> make_tree_search(const WeightedGraph& weighted, uint32_t seed,
                                            const Context& context);
}  // namespace local

}  // namespace gsolve
