#pragma once

#include "ir/shape.hpp"

namespace gsolve {

namespace graph {
/// Paths that each leave a depot and come back to it, and cover the other vertices once.
extern const ir::Shape kRoutes;
}  // namespace graph

namespace encode {
std::unique_ptr<Refiner> encode_routes(const GraphSite& site);
}  // namespace encode

}  // namespace gsolve
