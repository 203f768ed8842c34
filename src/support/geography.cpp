#include "support/geography.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace gsolve {
namespace {

constexpr double kRadiansPerDegree = std::numbers::pi / 180;

double haversine(double degrees) { return std::pow(std::sin(degrees * kRadiansPerDegree / 2), 2); }
double cosine(double degrees) { return std::cos(degrees * kRadiansPerDegree); }
double eastward(double longitude) { return longitude - 360 * std::floor(longitude / 360); }

}  // namespace

double kilometres_between(Location a, Location b) {
  constexpr double kMeanRadius = 6371.0088;
  const double part = haversine(a.latitude - b.latitude) + cosine(a.latitude) * cosine(b.latitude) *
                                                               haversine(a.longitude - b.longitude);
  return 2 * kMeanRadius * std::asin(std::sqrt(std::clamp(part, 0.0, 1.0)));
}

std::vector<std::pair<double, double>> on_map(std::span<const Location> locations) {
  if (locations.empty()) return {};
  std::vector<double> meridians;
  for (const Location& location : locations) meridians.push_back(eastward(location.longitude));
  std::ranges::sort(meridians);
  // The map's edge lies in the widest gap between them, which need not be the date line.
  double west = meridians.front();
  double widest = west + 360 - meridians.back();
  for (size_t i = 1; i < meridians.size(); ++i) {
    if (meridians[i] - meridians[i - 1] <= widest) continue;
    widest = meridians[i] - meridians[i - 1];
    west = meridians[i];
  }
  const auto [south, north] = std::ranges::minmax(locations, {}, &Location::latitude);
  const double narrowing = cosine((south.latitude + north.latitude) / 2);
  std::vector<std::pair<double, double>> points;
  points.reserve(locations.size());
  for (const auto [latitude, longitude] : locations)
    points.emplace_back(eastward(eastward(longitude) - west) * narrowing,
                        north.latitude - latitude);
  return points;
}

}  // namespace gsolve
