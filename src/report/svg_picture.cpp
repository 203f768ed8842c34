#include <algorithm>
#include <cmath>
#include <cstdio>
#include <set>
#include <sstream>

#include "report/layout.hpp"
#include "support/text.hpp"

namespace gsolve::report {
namespace {

using Kind = Picture::Mark::Kind;

constexpr double kCell = 32;
constexpr double kMargin = 12;
constexpr const char* kInk = "#1a1a1a";
constexpr const char* kShade = "#333333";
constexpr const char* kFaint = "#b8b8b8";
constexpr const char* kAnswer = "#1f6fb5";
constexpr const char* kTint = "#e8f1f9";
constexpr const char* kPaper = "#ffffff";

std::string number(double value) {
  char text[32];
  std::snprintf(text, sizeof text, "%.7g", std::round(value * 10) / 10);
  return text;
}

std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : text) {
    const bool is_markup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
    result += c == '<'    ? "&lt;"
              : c == '>'  ? "&gt;"
              : c == '&'  ? "&amp;"
              : is_markup ? cat("&#", int{c}, ";")
                          : cat(c);
  }
  return result;
}

std::string segment(Point a, Point b) {
  return cat("M", number(a.x), " ", number(a.y), "L", number(b.x), " ", number(b.y));
}

class Svg {
 public:
  Svg(double width, double height) {
    const std::string size = cat("width=\"", number(width), "\" height=\"", number(height), "\"");
    text_ = cat("<svg xmlns=\"http://www.w3.org/2000/svg\" ", size, " viewBox=\"0 0 ",
                number(width), " ", number(height),
                R"(" font-family="Helvetica, Arial, sans-serif" text-anchor="middle">)", "\n<rect ",
                size, " fill=\"", kPaper, "\"/>\n");
  }

  void strokes(const std::string& path, const char* colour, double width) {
    if (path.empty()) return;
    text_ += cat("<path d=\"", path, R"(" fill="none" stroke=")", colour, "\" stroke-width=\"",
                 number(width), "\" stroke-linecap=\"round\"/>\n");
  }

  void square(Point centre, const char* colour) {
    text_ += cat("<rect x=\"", number(centre.x - kCell / 2), "\" y=\"",
                 number(centre.y - kCell / 2), "\" width=\"", number(kCell), "\" height=\"",
                 number(kCell), "\" fill=\"", colour, "\"/>\n");
  }

  void circle(Point centre, double radius, const char* fill, const char* outline = nullptr) {
    text_ += cat("<circle cx=\"", number(centre.x), "\" cy=\"", number(centre.y), "\" r=\"",
                 number(radius), "\" fill=\"", fill,
                 outline != nullptr ? cat("\" stroke=\"", outline, "\" stroke-width=\"1.5") : "",
                 "\"/>\n");
  }

  /// Shrinks the text until it fits `room`.
  void label(Point centre, const std::string& text, double size, double room, const char* colour) {
    constexpr double kWidthPerSize = 0.62;
    constexpr double kBaselineDrop = 0.36;
    size = std::min(size, room / (kWidthPerSize *
                                  static_cast<double>(std::max<size_t>(character_count(text), 1))));
    text_ += cat("<text x=\"", number(centre.x), "\" y=\"", number(centre.y + kBaselineDrop * size),
                 "\" font-size=\"", number(size), "\" fill=\"", colour, "\">", escaped(text),
                 "</text>\n");
  }

  std::string finish() const { return text_ + "</svg>\n"; }

 private:
  std::string text_;
};

Point corner(double row, double column) {
  return {kMargin + column * kCell, kMargin + row * kCell};
}
Point centre(Picture::Cell cell) { return corner(cell.row + 0.5, cell.column + 0.5); }

void draw_paper(Svg& svg, const Picture& picture) {
  const auto [rows, columns] = std::pair(picture.rows, picture.columns);
  if (picture.has(Kind::Wall)) {
    for (int row = 0; row <= rows; ++row) {
      for (int column = 0; column <= columns; ++column) svg.circle(corner(row, column), 2, kInk);
    }
    return;
  }
  std::string inner;
  std::string frame;
  for (int r = 0; r <= rows; ++r)
    (r == 0 || r == rows ? frame : inner) += segment(corner(r, 0), corner(r, columns));
  for (int c = 0; c <= columns; ++c)
    (c == 0 || c == columns ? frame : inner) += segment(corner(0, c), corner(rows, c));
  svg.strokes(inner, kFaint, 1);
  svg.strokes(frame, kInk, 2.5);
}

std::set<std::pair<int, int>> cells_with(const Picture& picture,
                                         std::initializer_list<Kind> kinds) {
  std::set<std::pair<int, int>> cells;
  for (const Picture::Mark& mark : picture.marks) {
    if (mark.is_present && std::ranges::count(kinds, mark.kind) > 0)
      cells.emplace(mark.cell.row, mark.cell.column);
  }
  return cells;
}

void draw_links(Svg& svg, const Picture& picture) {
  // Beside a shade or a bare label, a line's cross would only be clutter.
  auto filled = cells_with(picture, {Kind::Shade, Kind::Label});
  for (const auto& cell : cells_with(picture, {Kind::WhiteCircle, Kind::BlackCircle}))
    filled.erase(cell);
  const auto is_filled = [&](Picture::Cell cell) {
    return filled.contains({cell.row, cell.column});
  };
  std::string links;
  std::string crosses;
  for (const auto& [kind, cell, other, text, is_present] : picture.marks) {
    if (kind != Kind::Line && kind != Kind::Wall) continue;
    const bool is_along_row = cell.row == other.row;
    if (is_present) {
      links += kind == Kind::Line ? segment(centre(cell), centre(other))
                                  : segment(corner(other.row, other.column),
                                            corner(other.row + (is_along_row ? 1 : 0),
                                                   other.column + (is_along_row ? 0 : 1)));
    } else if (picture.is_partial &&
               (kind == Kind::Wall || (!is_filled(cell) && !is_filled(other)))) {
      const auto [x, y] =
          corner((cell.row + other.row + 1) / 2.0, (cell.column + other.column + 1) / 2.0);
      crosses += segment({x - 3, y - 3}, {x + 3, y + 3}) + segment({x - 3, y + 3}, {x + 3, y - 3});
    }
  }
  svg.strokes(crosses, kAnswer, 1);
  svg.strokes(links, kAnswer, 4);
}

/// A label of two to four words is set in two rows, as puzzle books set several clues in one cell.
void draw_label(Svg& svg, Point at, const std::string& text, bool is_in_circle,
                const char* colour) {
  std::vector<std::string> words;
  std::istringstream stream(text);
  for (std::string word; stream >> word;) words.push_back(word);
  if (words.size() < 2 || words.size() > 4 || is_in_circle) {
    return svg.label(at, text, is_in_circle ? 14 : 19, is_in_circle ? 17 : 27, colour);
  }
  constexpr Point kPlaces[3][4] = {
      {{-6, -6}, {6, 6}}, {{-7, -6}, {7, -6}, {0, 7}}, {{-7, -7}, {7, -7}, {-7, 7}, {7, 7}}};
  for (size_t i = 0; i < words.size(); ++i) {
    const Point offset = kPlaces[words.size() - 2][i];
    svg.label({at.x + offset.x, at.y + offset.y}, words[i], 14, 13, colour);
  }
}

std::string grid_svg(const Picture& picture) {
  Svg svg(2 * kMargin + picture.columns * kCell, 2 * kMargin + picture.rows * kCell);
  auto occupied = cells_with(picture, {Kind::Label, Kind::Line});
  for (const Picture::Mark& mark : picture.marks) {
    if (mark.kind == Kind::Line && mark.is_present)
      occupied.emplace(mark.other.row, mark.other.column);
  }
  for (const Picture::Mark& mark : picture.marks) {
    if (mark.kind != Kind::Shade) continue;
    if (mark.is_present) svg.square(centre(mark.cell), kShade);
    if (mark.is_present || !picture.is_partial) continue;
    // A cell that is known to be clear gets a tint and, if there is room, the solver's usual dot.
    svg.square(centre(mark.cell), kTint);
    if (!occupied.contains({mark.cell.row, mark.cell.column}))
      svg.circle(centre(mark.cell), 2.5, kAnswer);
  }
  draw_paper(svg, picture);
  draw_links(svg, picture);
  for (const Picture::Mark& mark : picture.marks) {
    if (!mark.is_present || (mark.kind != Kind::WhiteCircle && mark.kind != Kind::BlackCircle))
      continue;
    svg.circle(centre(mark.cell), 11, mark.kind == Kind::WhiteCircle ? kPaper : kInk, kInk);
  }
  const auto dark = cells_with(picture, {Kind::Shade, Kind::BlackCircle});
  const auto circled = cells_with(picture, {Kind::WhiteCircle, Kind::BlackCircle});
  for (const Picture::Mark& mark : picture.marks) {
    if (mark.kind != Kind::Label) continue;
    const std::pair cell(mark.cell.row, mark.cell.column);
    draw_label(svg, centre(mark.cell), mark.text, circled.contains(cell),
               dark.contains(cell) ? kPaper : kInk);
  }
  return svg.finish();
}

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
