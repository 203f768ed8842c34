#pragma once

#include <string>
#include <vector>

#include "gsolve/picture.hpp"

namespace gsolve::report {

struct Point {
  double x;
  double y;
};

/// Where a graph's vertices go. Both coordinates start at 0, and the longer ends at 1.
std::vector<Point> lay_out(const Picture& picture);

}  // namespace gsolve::report
