#include "report/stress.hpp"

#include <algorithm>
#include <cmath>

namespace gsolve::report {
namespace {

using Hops = std::vector<uint16_t>;

/// A vertex that cannot be reached counts as just beyond the farthest that can.
std::vector<Hops> count_hops(const Picture& picture) {
  const size_t count = picture.vertices.size();
  std::vector<std::vector<size_t>> near(count);
  const auto join = [&](const auto& lines) {
    for (const auto& line : lines) {
      near[line.from].push_back(line.to);
      near[line.to].push_back(line.from);
    }
  };
  join(picture.edges);
  join(picture.arcs);
  std::vector<Hops> all(count, Hops(count, UINT16_MAX));
  uint16_t most = 0;
  for (size_t source = 0; source < count; ++source) {
    Hops& hops = all[source];
    hops[source] = 0;
    std::vector<size_t> queue{source};
    for (size_t next = 0; next < queue.size(); ++next) {
      for (const size_t other : near[queue[next]]) {
        if (hops[other] != UINT16_MAX) continue;
        most = std::max(most, hops[other] = hops[queue[next]] + 1);
        queue.push_back(other);
      }
    }
  }
  for (Hops& hops : all) std::ranges::replace(hops, uint16_t{UINT16_MAX}, most + 1);
  return all;
}

/// Each axis runs between two vertices that are far from each other, and from those before.
std::vector<Point> between_pivots(const std::vector<Hops>& hops) {
  Hops from_pivots = hops[0];
  std::vector<const Hops*> pivots;
  while (pivots.size() < 4) {
    const Hops& pivot = hops[std::ranges::max_element(from_pivots) - from_pivots.begin()];
    for (size_t i = 0; i < pivot.size(); ++i)
      from_pivots[i] = pivots.empty() ? pivot[i] : std::min(from_pivots[i], pivot[i]);
    pivots.push_back(&pivot);
  }
  std::vector<Point> points(hops.size());
  for (size_t i = 0; i < points.size(); ++i) {
    // Twins would never part if they started at one spot.
    const auto turn = static_cast<double>(i);
    points[i] = {((*pivots[0])[i] - (*pivots[1])[i] + 0.2 * std::cos(turn)) / 2,
                 ((*pivots[2])[i] - (*pivots[3])[i] + 0.2 * std::sin(turn)) / 2};
  }
  return points;
}

}  // namespace

std::vector<Point> with_least_stress(const Picture& picture) {
  constexpr double kPairsInAll = 4e7;
  const std::vector<Hops> hops = count_hops(picture);
  std::vector<Point> points = between_pivots(hops);
  const double sweeps = std::min(200.0, kPairsInAll / std::pow(points.size(), 2));
  for (int sweep = 0; sweep < sweeps && points.size() > 1; ++sweep) {
    for (size_t i = 0; i < points.size(); ++i) {
      Point sum{0, 0};
      double weights = 0;
      for (size_t j = 0; j < points.size(); ++j) {
        if (j == i) continue;
        const Point away{points[i].x - points[j].x, points[i].y - points[j].y};
        const double wanted = hops[i][j];
        const double stretch = wanted / std::sqrt(away.x * away.x + away.y * away.y + 1e-9);
        const double weight = 1 / (wanted * wanted);
        sum.x += weight * (points[j].x + stretch * away.x);
        sum.y += weight * (points[j].y + stretch * away.y);
        weights += weight;
      }
      points[i] = {sum.x / weights, sum.y / weights};
    }
  }
  return points;
}

}  // namespace gsolve::report
