#pragma once

#include "lp/formulation.hpp"
#include "relax/decoding.hpp"

namespace gsolve::lp {

/// The model's points that give the images these values: one for each choice of directions for the
/// cycles whose arcs are merged. There is none if such a cycle's degrees are wrong.
std::vector<relax::Point> lift(const relax::LinearModel& model, std::span<const Image> images,
                               std::span<const int64_t> values);

}  // namespace gsolve::lp
