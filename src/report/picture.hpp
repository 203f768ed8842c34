#pragma once

#include <string>
#include <vector>

#include "data/picture.hpp"

namespace gsolve::report {

/// In box-drawing characters; a graph in Braille dots.
std::string to_terminal(const Picture& picture, bool has_colour);
std::string to_svg(const Picture& picture);

struct Point {
  double x;
  double y;
};

/// Where a graph's vertices go. Both coordinates start at 0, and the longer ends at 1.
std::vector<Point> lay_out(const Picture& picture);

}  // namespace gsolve::report
