#include <algorithm>
#include <cmath>

#include "report/canvas.hpp"
#include "report/layout.hpp"

namespace gsolve::report {
namespace {

std::string draw_graph(const Picture& picture, bool has_colour) {
  constexpr size_t kMostLabelled = 60;
  constexpr int kLabelRoom = 12;
  const std::vector<Point> points = lay_out(picture);
  if (points.empty()) return "";
  const double dots = std::clamp(4.0 * static_cast<double>(points.size()), 48.0, 120.0);
  const auto fine = [&](double coordinate) {
    return static_cast<int>(std::lround(coordinate * dots));
  };
  const int height = fine(std::ranges::max(points, {}, &Point::y).y) / 4 + 1;
  Canvas canvas(height, fine(1) / 2 + kLabelRoom);
  const std::vector<std::optional<size_t>> places = palette_places(picture);
  const auto ink_of = [&](size_t vertex, Ink otherwise) {
    const std::optional<size_t> place = places[vertex];
    return place ? ink_of_place(*place) : otherwise;
  };
  std::vector<std::pair<size_t, size_t>> lines = bold_lines(picture);
  // A coloured vertex shows even if it has no edge and no label.
  for (size_t i = 0; i < points.size(); ++i) {
    if (places[i]) lines.emplace_back(i, i);
  }
  for (const auto& [from, to] : lines) {
    const Ink ink = places[from] == places[to] ? ink_of(from, Ink::Line) : Ink::Line;
    const auto [a, b] = std::pair(points[from], points[to]);
    const int steps = std::max({fine(std::abs(b.x - a.x)), fine(std::abs(b.y - a.y)), 1});
    for (int i = 0; i <= steps; ++i) {
      const double part = static_cast<double>(i) / steps;
      canvas.dot(fine(std::lerp(a.y, b.y, part)), fine(std::lerp(a.x, b.x, part)), ink);
    }
  }
  for (size_t i = 0; i < points.size() && points.size() <= kMostLabelled; ++i) {
    const std::string& label = picture.vertices[i].label;
    const int y = fine(points[i].y) / 4;
    const int x = fine(points[i].x) / 2;
    // Labels that touch would read as one, so a label steps aside, or is left out.
    constexpr std::pair<int, int> kSteps[] = {{0, 0}, {0, 1}, {0, -1}, {1, 0}, {-1, 0}, {0, 2}};
    for (const auto& [down, across] : kSteps) {
      const auto [row, column] = std::pair(y + down, x + across);
      if (row < 0 || row >= height || column < 0 ||
          canvas.has_text(row, column - 1, column + width_of(label)))
        continue;
      canvas.write(row, column, label, ink_of(i, Ink::Plain));
      break;
    }
  }
  return canvas.text(has_colour);
}

}  // namespace
}  // namespace gsolve::report

std::string gsolve::to_terminal(const Picture& picture, bool has_colour) {
  return picture.has_grid ? report::grid_text(picture, has_colour)
                          : report::draw_graph(picture, has_colour);
}
