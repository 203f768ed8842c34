#include <algorithm>
#include <cmath>

#include "report/svg.hpp"

namespace gsolve::report {
namespace {

constexpr size_t kMostLabelled = 100;

/// The drawing's longer side, which grows, within limits, until labelled vertices stand apart.
double graph_extent(const std::vector<Point>& points) {
  constexpr double kSpacing = 26;
  constexpr double kMostGrowth = 2;
  const double least = std::clamp(14.0 * static_cast<double>(points.size()), 280.0, 1400.0);
  if (points.size() > kMostLabelled) return least;
  double closest = 1;
  for (size_t i = 0; i < points.size(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      const double distance = std::hypot(points[i].x - points[j].x, points[i].y - points[j].y);
      if (distance > 0) closest = std::min(closest, distance);
    }
  }
  return std::clamp(kSpacing / closest, least, kMostGrowth * least);
}

std::string graph_svg(const Picture& picture) {
  constexpr double kBorder = 24;
  std::vector<Point> points = lay_out(picture);
  const double extent = graph_extent(points);
  Point far{kBorder, kBorder};
  for (Point& point : points) {
    point = {kBorder + point.x * extent, kBorder + point.y * extent};
    far = {std::max(far.x, point.x), std::max(far.y, point.y)};
  }
  Svg svg(far.x + kBorder, far.y + kBorder);
  std::string paths[2];
  for (const auto& [from, to, is_chosen] : picture.edges)
    paths[is_chosen ? 1 : 0] += segment(points[from], points[to]);
  svg.strokes(paths[0], kFaint, 1);
  svg.strokes(paths[1], kAnswer, 3);
  for (size_t i = 0; i < points.size(); ++i) {
    if (points.size() > kMostLabelled) {
      svg.circle(points[i], 2.5, kInk);
      continue;
    }
    svg.circle(points[i], 10, kPaper, kInk);
    svg.label(points[i], picture.vertices[i].label, 12, 16, kInk);
  }
  return svg.finish();
}

}  // namespace
}  // namespace gsolve::report

std::string gsolve::to_svg(const Picture& picture) {
  return picture.has_grid ? report::grid_svg(picture) : report::graph_svg(picture);
}
