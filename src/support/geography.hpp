#pragma once

#include <span>
#include <utility>
#include <vector>

namespace gsolve {

/// In degrees north and east.
struct Location {
  double latitude;
  double longitude;
};

/// Kilometres are kept to the metre.
constexpr int kKilometrePlaces = 3;

/// Along a great circle of a sphere with the Earth's mean radius.
double kilometres_between(Location a, Location b);

/// How far across and down each is on a map with north up, in degrees of latitude.
std::vector<std::pair<double, double>> on_map(std::span<const Location> locations);

}  // namespace gsolve
