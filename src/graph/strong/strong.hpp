#pragma once

#include "ir/shape.hpp"

namespace gsolve {

namespace graph {
extern const ir::Shape kStronglyConnected;
}  // namespace graph

namespace lp {
void formulate_strong(Formulator& formulator, const relax::Graph& graph);
}  // namespace lp

}  // namespace gsolve
