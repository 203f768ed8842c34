#pragma once

#include "formats/assignments.hpp"

/// What follows from where things are. On the globe, a point is a latitude and a longitude.
namespace gsolve::formats {

enum class Axis { Plain, Latitude, Longitude };

/// Throws an Error at the cell if the value is out of that axis's range.
double checked_coordinate(Decimal value, const Span& cell, Axis axis);

/// Adds `dist`: great circles in kilometres, or straight lines.
void add_distances(const Span& span, std::span<const Point> points, bool is_on_globe,
                   bool must_be_whole, Assignments& out);

/// Points on the globe as positions in a picture, with north up.
std::vector<Point> map_positions(std::span<const Point> points);

}  // namespace gsolve::formats
