#pragma once

#include "local/random.hpp"
#include "partition/instance.hpp"

namespace gsolve::partition {

/// Frees about `size` vertices of two or three districts that touch, the nearest to a point of
/// their border first, to take any of those labels. The other vertices keep theirs.
Allowed neighbourhood_of(const Instance& instance, const Labels& plan, size_t size,
                         local::Random& random);

}  // namespace gsolve::partition
