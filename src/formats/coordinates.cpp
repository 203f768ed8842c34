#include "formats/coordinates.hpp"

#include <algorithm>
#include <cmath>

#include "support/error.hpp"
#include "support/geography.hpp"

namespace gsolve::formats {
namespace {

/// So many that the points' extent has Decimal::kInexactDigits.
int places_for(std::span<const Point> points) {
  double extent = 0;
  for (const Point& point : points)
    extent = std::max(extent, std::hypot(point[0] - points[0][0], point[1] - points[0][1]));
  const double digits = std::floor(std::log10(std::max(extent, 1e-9))) + 1;
  return static_cast<int>(std::max(Decimal::kInexactDigits - digits, 0.0));
}

}  // namespace

double checked_coordinate(Decimal value, const Span& cell, Axis axis) {
  const double size = std::abs(value.to_double());
  if (axis == Axis::Latitude && size > 90) {
    throw Error(cell, cat("a latitude is from -90 to 90, but this is ", value.to_string()))
        .note("are the latitudes and longitudes the wrong way round?");
  }
  if (axis == Axis::Longitude && size > 360)
    throw Error(cell, cat("a longitude is from -180 to 360, but this is ", value.to_string()));
  if (size > 1e12)
    throw Error(cell, cat("the coordinate ", code(cell.text()), " is too large to be exact"));
  return value.to_double();
}

void add_distances(const Span& span, std::span<const Point> points, bool is_on_globe,
                   bool must_be_whole, Assignments& out) {
  const size_t size = points.size();
  out.admit(span, std::ssize(points), std::ssize(points));
  const int places = must_be_whole ? 0 : is_on_globe ? kKilometrePlaces : places_for(points);
  Decimals matrix(size * size);
  for (size_t i = 0; i < size; ++i) {
    out.budget.poll();
    for (size_t j = 0; j < i; ++j) {
      const auto [a, b] = std::pair(points[i], points[j]);
      const Decimal length =
          Decimal::nearest(is_on_globe ? kilometres_between({a[0], a[1]}, {b[0], b[1]})
                                       : std::hypot(a[0] - b[0], a[1] - b[1]),
                           places);
      matrix.set(i * size + j, length);
      matrix.set(j * size + i, length);
    }
  }
  out.grid("dist", span, std::ssize(points), std::move(matrix));
  out.note(span,
           cat("`dist` has ", is_on_globe ? "great circles in kilometres" : "straight lines",
               ", rounded to ", places == 0 ? "whole numbers" : counted(places, "decimal place"),
               must_be_whole ? ", as it is no `float`" : ""));
}

std::vector<Point> map_positions(std::span<const Point> points) {
  std::vector<Location> locations;
  for (const Point& point : points) locations.push_back({point[0], point[1]});
  std::vector<Point> positions;
  for (const auto& [across, down] : on_map(locations)) positions.push_back({across, down, 0});
  return positions;
}

}  // namespace gsolve::formats
