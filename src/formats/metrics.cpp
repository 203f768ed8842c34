#include "formats/metrics.hpp"

#include <algorithm>
#include <cmath>

namespace gsolve::formats {
namespace {

double nearest(double x) { return std::floor(x + 0.5); }

Point gaps(const Point& a, const Point& b) {
  return {std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2])};
}

double squared(const Point& a, const Point& b) {
  const auto [x, y, z] = gaps(a, b);
  return x * x + y * y + z * z;
}

double euclidean(const Point& a, const Point& b) { return nearest(std::sqrt(squared(a, b))); }
double ceiling(const Point& a, const Point& b) { return std::ceil(std::sqrt(squared(a, b))); }
double pseudo(const Point& a, const Point& b) { return std::ceil(std::sqrt(squared(a, b) / 10)); }

double manhattan(const Point& a, const Point& b) {
  const auto [x, y, z] = gaps(a, b);
  return nearest(x + y + z);
}

double maximum(const Point& a, const Point& b) { return nearest(std::ranges::max(gaps(a, b))); }

/// A coordinate is DDD.MM. The published optima need this value of pi, and degrees that are cut
/// off and not rounded.
double geographic(const Point& a, const Point& b) {
  constexpr double kPi = 3.141592;
  constexpr double kEarthRadius = 6378.388;
  const auto radians = [](double x) {
    return kPi * (std::trunc(x) + 5 * (x - std::trunc(x)) / 3) / 180;
  };
  const double along = std::cos(radians(a[1]) - radians(b[1]));
  const double cosine = ((1 + along) * std::cos(radians(a[0]) - radians(b[0])) -
                         (1 - along) * std::cos(radians(a[0]) + radians(b[0]))) /
                        2;
  return std::floor(kEarthRadius * std::acos(std::clamp(cosine, -1.0, 1.0)) + 1);
}

/// The time that the slowest of three motors needs. The first can turn either way round.
double motors(const Point& a, const Point& b, const Point& speeds) {
  const auto [phi, chi, theta] = gaps(a, b);
  return nearest(100 * std::max({std::min(phi, std::abs(phi - 360)) / speeds[0], chi / speeds[1],
                                 theta / speeds[2]}));
}

double equal_motors(const Point& a, const Point& b) { return motors(a, b, {1, 1, 1}); }
double unequal_motors(const Point& a, const Point& b) { return motors(a, b, {1.25, 1.5, 1.15}); }

constexpr Metric kMetrics[] = {
    {"EUC_2D", 2, euclidean},   {"EUC_3D", 3, euclidean},     {"MAN_2D", 2, manhattan},
    {"MAN_3D", 3, manhattan},   {"MAX_2D", 2, maximum},       {"MAX_3D", 3, maximum},
    {"CEIL_2D", 2, ceiling},    {"GEO", 2, geographic},       {"ATT", 2, pseudo},
    {"XRAY1", 3, equal_motors}, {"XRAY2", 3, unequal_motors},
};

}  // namespace

std::span<const Metric> metrics() { return kMetrics; }

}  // namespace gsolve::formats
