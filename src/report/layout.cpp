#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <set>

#include "report/layout.hpp"
#include "report/stress.hpp"
#include "support/geography.hpp"

namespace gsolve::report {
namespace {

/// A depth-first order along the chosen edges, which puts a cycle or a path around the rim.
std::vector<Point> on_circle(const Picture& picture) {
  const size_t count = picture.vertices.size();
  std::vector<std::vector<size_t>> near(count);
  for (const auto& [from, to] : bold_lines(picture)) {
    near[from].push_back(to);
    near[to].insert(near[to].begin(), from);
  }
  std::vector<Point> points(count);
  std::vector<bool> is_placed(count);
  std::vector<size_t> stack;
  for (size_t seed = count; seed-- > 0;) stack.push_back(seed);
  for (double place = 0; !stack.empty();) {
    const size_t vertex = stack.back();
    stack.pop_back();
    if (is_placed[vertex]) continue;
    is_placed[vertex] = true;
    const double angle = 2 * std::numbers::pi * place++ / static_cast<double>(count);
    points[vertex] = {std::sin(angle), -std::cos(angle)};
    stack.insert(stack.end(), near[vertex].begin(), near[vertex].end());
  }
  return points;
}

}  // namespace

std::vector<std::pair<size_t, size_t>> bold_lines(const Picture& picture) {
  std::vector<std::pair<size_t, size_t>> lines;
  for (const auto& [from, to, is_chosen] : picture.edges) {
    if (is_chosen) lines.emplace_back(from, to);
  }
  for (const Picture::Arc& arc : picture.arcs) lines.emplace_back(arc.from, arc.to);
  return lines;
}

std::vector<Location> locations_of(const Picture& picture) {
  std::vector<Location> locations;
  for (const Picture::Vertex& vertex : picture.vertices) {
    if (!vertex.location) return {};
    locations.push_back({vertex.location->first, vertex.location->second});
  }
  return locations;
}

std::vector<Point> lay_out(const Picture& picture) {
  std::vector<Point> points;
  for (const Picture::Vertex& vertex : picture.vertices) {
    if (vertex.position) points.push_back({vertex.position->first, vertex.position->second});
  }
  if (const std::vector<Location> all = locations_of(picture); !all.empty()) {
    points.clear();
    for (const auto& [across, down] : on_map(all)) points.push_back({across, down});
  }
  if (points.size() < picture.vertices.size()) {
    const bool is_map = picture.vertices.size() <= kMostStressed &&
                        std::ranges::any_of(picture.vertices, [](const Picture::Vertex& vertex) {
                          return vertex.colour.has_value();
                        });
    points = is_map ? with_least_stress(picture) : on_circle(picture);
  }
  if (points.empty()) return points;
  const auto [left, right] = std::ranges::minmax(points, {}, &Point::x);
  const auto [top, bottom] = std::ranges::minmax(points, {}, &Point::y);
  const double extent = std::max({right.x - left.x, bottom.y - top.y, 1e-9});
  for (Point& point : points) point = {(point.x - left.x) / extent, (point.y - top.y) / extent};
  return points;
}

std::vector<std::optional<size_t>> palette_places(const Picture& picture) {
  std::map<int64_t, std::set<int64_t>> touching;
  for (const Picture::Vertex& vertex : picture.vertices) {
    if (vertex.colour) touching[*vertex.colour];
  }
  for (const Picture::Edge& edge : picture.edges) {
    const auto [a, b] =
        std::pair(picture.vertices[edge.from].colour, picture.vertices[edge.to].colour);
    if (a && b && a != b) touching[std::max(*a, *b)].insert(std::min(*a, *b));
  }
  std::map<int64_t, size_t> places;
  for (const auto& [colour, earlier] : touching) {
    std::set<size_t> taken;
    for (const int64_t other : earlier) taken.insert(places.at(other));
    size_t place = places.size() % kPaletteSize;
    while (taken.size() < kPaletteSize && taken.contains(place)) place = (place + 1) % kPaletteSize;
    places.emplace(colour, place);
  }
  std::vector<std::optional<size_t>> result;
  result.reserve(picture.vertices.size());
  for (const Picture::Vertex& vertex : picture.vertices)
    result.push_back(vertex.colour ? std::optional(places.at(*vertex.colour)) : std::nullopt);
  return result;
}

bool is_midway(const Picture::Mark& mark) {
  using enum Picture::Mark::Kind;
  return mark.kind == WhiteDot || mark.kind == BlackDot || mark.kind == Tag;
}

GridStyle style_of(const Picture& picture) {
  using enum Picture::Mark::Kind;
  GridStyle style;
  style.draws_walls_as_borders =
      picture.has(Wall) && (picture.has(Line) || picture.has(DoubleLine));
  style.has_rooms = picture.has(Border) || style.draws_walls_as_borders;
  style.has_frame = style.has_rooms || !picture.has_walls_on_rim;
  style.marks_sides = style.has_rooms || picture.has(Wall) || picture.has_walls_on_rim ||
                      picture.has(Corner) || std::ranges::any_of(picture.marks, is_midway) ||
                      std::ranges::any_of(picture.marks, [](const Picture::Mark& mark) {
                        return mark.kind >= Used && mark.cell != mark.other;
                      });
  return style;
}

Margins margins_of(const Picture& picture) {
  Margins most;
  for (const Picture::Mark& mark : picture.marks) {
    if (mark.kind != Picture::Mark::Kind::Outside) continue;
    const auto [row, column] = mark.cell;
    most = {std::max(most.above, -row), std::max(most.below, row + 1 - picture.rows),
            std::max(most.left, -column), std::max(most.right, column + 1 - picture.columns)};
  }
  return most;
}

}  // namespace gsolve::report
