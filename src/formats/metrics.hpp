#pragma once

#include <span>

#include "formats/assignments.hpp"

namespace gsolve::formats {

/// One of TSPLIB's values of EDGE_WEIGHT_TYPE, with its own rounding.
struct Metric {
  std::string_view name;
  size_t coordinates;
  double (*distance)(const Point&, const Point&);
};

std::span<const Metric> metrics();

}  // namespace gsolve::formats
