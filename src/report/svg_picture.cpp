#include <algorithm>
#include <cmath>
#include <map>

#include "report/svg.hpp"
#include "support/text.hpp"

namespace gsolve::report {
namespace {

constexpr size_t kMostLabelled = 100;
constexpr const char* kColours[kPaletteSize] = {kAnswer,   "#d9480f", "#2b8a3e", "#9c36b5",
                                                "#c99700", "#0c8599", "#c2255c", "#6b4f2a",
                                                "#5c940d", "#4c3fd1", "#f783ac", "#495057"};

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

/// Each has its arrowhead in the middle, where no vertex hides it.
void draw_arcs(const Picture& picture, const std::vector<Point>& points, Svg& svg) {
  const bool is_small = points.size() <= kMostLabelled;
  const double barb = is_small ? 6 : 3.5;
  std::map<int64_t, std::string> paths;
  for (const auto& [from, to, colour] : picture.arcs) {
    const auto [a, b] = std::pair(points[from], points[to]);
    std::string& path = paths[colour] += segment(a, b);
    const double length = std::hypot(b.x - a.x, b.y - a.y);
    if (length < 4 * barb) continue;
    const Point along{(b.x - a.x) * barb / length, (b.y - a.y) * barb / length};
    const Point tip{(a.x + b.x + along.x) / 2, (a.y + b.y + along.y) / 2};
    for (const double side : {-0.6, 0.6})
      path += segment({tip.x - along.x - side * along.y, tip.y - along.y + side * along.x}, tip);
  }
  for (size_t number = 0; const auto& [colour, path] : paths)
    svg.strokes(path, kColours[number++ % kPaletteSize], is_small ? 2.5 : 1.5);
}

/// Whether some label is a word, which would not be legible inside a vertex.
bool needs_captions(const Picture& picture) {
  return picture.vertices.size() <= kMostLabelled &&
         std::ranges::any_of(picture.vertices, [](const auto& vertex) {
           return character_count(vertex.label) > 3 &&
                  vertex.label.find_first_not_of("0123456789[](), -") != std::string::npos;
         });
}

std::string graph_svg(const Picture& picture) {
  const bool has_captions = needs_captions(picture);
  const double border = has_captions ? 44 : 24;
  std::vector<Point> points = lay_out(picture);
  const double extent = graph_extent(points);
  Point far{border, border};
  for (Point& point : points) {
    point = {border + point.x * extent, border + point.y * extent};
    far = {std::max(far.x, point.x), std::max(far.y, point.y)};
  }
  Svg svg(far.x + border, far.y + border);
  const std::vector<std::optional<size_t>> places = palette_places(picture);
  std::string faint;
  std::string bold[kPaletteSize];
  for (const auto& [from, to, is_chosen] : picture.edges) {
    const size_t place = places[from] == places[to] ? places[from].value_or(0) : 0;
    (is_chosen ? bold[place] : faint) += segment(points[from], points[to]);
  }
  svg.strokes(faint, kFaint, 1);
  for (size_t place = 0; place < kPaletteSize; ++place)
    svg.strokes(bold[place], kColours[place], 3);
  draw_arcs(picture, points, svg);
  for (size_t i = 0; i < points.size(); ++i) {
    const std::optional<size_t> place = places[i];
    if (points.size() > kMostLabelled || has_captions) {
      svg.circle(points[i], place ? 6 : has_captions ? 4 : 2.5, place ? kColours[*place] : kInk);
      continue;
    }
    svg.circle(points[i], 10, place ? kColours[*place] : kPaper, kInk);
    svg.label(points[i], picture.vertices[i].label, 12, 16, place ? kPaper : kInk);
  }
  for (size_t i = 0; has_captions && i < points.size(); ++i)
    svg.caption({points[i].x, points[i].y - 13}, picture.vertices[i].label, 11, 2 * border);
  return svg.finish();
}

}  // namespace
}  // namespace gsolve::report

std::string gsolve::to_svg(const Picture& picture) {
  return picture.has_grid ? report::grid_svg(picture) : report::graph_svg(picture);
}
