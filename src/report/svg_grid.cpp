#include "report/svg_grid.hpp"

#include <algorithm>
#include <sstream>

namespace gsolve::report {
namespace {

using Kind = Picture::Mark::Kind;

/// Where black borders must show on it.
constexpr const char* kLightShade = "#8c8c8c";
constexpr const char* kTint = "#e8f1f9";

void draw_paper(Svg& svg, const Picture& picture, const GridStyle& style) {
  const auto [rows, columns] = std::pair(picture.rows, picture.columns);
  if (!style.has_frame) {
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

void draw_links(Svg& svg, const Picture& picture, const GridStyle& style) {
  // Beside a shade or a bare label, a line's cross would only be clutter.
  auto filled = cells_with(picture, {Kind::Shade, Kind::Block, Kind::Label});
  for (const auto& cell : cells_with(picture, {Kind::WhiteCircle, Kind::BlackCircle}))
    filled.erase(cell);
  const auto is_filled = [&](Picture::Cell cell) {
    return filled.contains({cell.row, cell.column});
  };
  std::string borders;
  std::string links;
  std::string doubles;
  std::string crosses;
  for (const Picture::Mark& mark : picture.marks) {
    const bool is_on_side = mark.kind == Kind::Wall || mark.kind == Kind::Border;
    if (!is_on_side && mark.kind != Kind::Line && mark.kind != Kind::DoubleLine) continue;
    const Picture::Cell other = mark.other;
    const bool is_along_row = mark.cell.row == other.row;
    if (mark.is_present && is_on_side) {
      (style.is_border(mark) ? borders : links) += segment(
          corner(other.row, other.column),
          corner(other.row + (is_along_row ? 1 : 0), other.column + (is_along_row ? 0 : 1)));
    } else if (mark.is_present) {
      (mark.kind == Kind::Line ? links : doubles) += segment(centre(mark.cell), centre(other));
    } else if (picture.is_partial &&
               (is_on_side
                    ? !style.is_border(mark)
                    : mark.kind == Kind::Line && !is_filled(mark.cell) && !is_filled(other))) {
      const auto [x, y] = midway(mark);
      crosses += segment({x - 3, y - 3}, {x + 3, y + 3}) + segment({x - 3, y + 3}, {x + 3, y - 3});
    }
  }
  svg.strokes(borders, kInk, 2.5);
  svg.strokes(crosses, kAnswer, 1);
  svg.strokes(links, kAnswer, 4);
  svg.strokes(doubles, kAnswer, 11);
  svg.strokes(doubles, kPaper, 4.5);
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

Cells cells_on_lines(const Picture& picture) {
  Cells cells;
  for (const Picture::Mark& mark : picture.marks) {
    if (!mark.is_present || (mark.kind != Kind::Line && mark.kind != Kind::DoubleLine)) continue;
    for (const Picture::Cell cell : {mark.cell, mark.other}) cells.emplace(cell.row, cell.column);
  }
  return cells;
}

void draw_shades(Svg& svg, const Picture& picture, const GridStyle& style) {
  Cells occupied = cells_with(picture, {Kind::Label, Kind::Answer});
  occupied.merge(cells_on_lines(picture));
  for (const Picture::Mark& mark : picture.marks) {
    if (mark.kind != Kind::Shade) continue;
    if (mark.is_present)
      svg.square(centre(mark.cell), kCell, style.has_rooms ? kLightShade : kShade);
    if (mark.is_present || !picture.is_partial) continue;
    // A cell that is known to be clear gets a tint and, if there is room, the solver's usual dot.
    svg.square(centre(mark.cell), kCell, kTint);
    if (!occupied.contains({mark.cell.row, mark.cell.column}))
      svg.circle(centre(mark.cell), 2.5, kAnswer);
  }
}

void draw_labels(Svg& svg, const Picture& picture, const GridStyle& style) {
  const Cells dark = cells_with(picture, {Kind::Shade, Kind::Block, Kind::BlackCircle});
  const Cells circled = cells_with(picture, {Kind::WhiteCircle, Kind::BlackCircle});
  const Cells crossed = cells_on_lines(picture);
  // A line could pass through any room's clue, so they all make way alike.
  const bool all_make_way = style.has_rooms && picture.has(Kind::Line);
  for (const Picture::Mark& mark : picture.marks) {
    if (mark.kind != Kind::Label && mark.kind != Kind::Answer) continue;
    const std::pair cell(mark.cell.row, mark.cell.column);
    const char* colour = dark.contains(cell) ? kPaper : mark.kind == Kind::Label ? kInk : kAnswer;
    const Point at = centre(mark.cell);
    if (!circled.contains(cell) && (all_make_way || crossed.contains(cell))) {
      svg.label({at.x - 8.5, at.y - 8.5}, mark.text, 12, 12, colour);
    } else {
      draw_label(svg, at, mark.text, circled.contains(cell), colour);
    }
  }
}

}  // namespace

Point corner(double row, double column) {
  return {kMargin + column * kCell, kMargin + row * kCell};
}
Point centre(Picture::Cell cell) { return corner(cell.row + 0.5, cell.column + 0.5); }

Point midway(const Picture::Mark& mark) {
  return corner((mark.cell.row + mark.other.row + 1) / 2.0,
                (mark.cell.column + mark.other.column + 1) / 2.0);
}

Cells cells_with(const Picture& picture, std::initializer_list<Kind> kinds) {
  Cells cells;
  for (const Picture::Mark& mark : picture.marks) {
    if (mark.is_present && std::ranges::count(kinds, mark.kind) > 0)
      cells.emplace(mark.cell.row, mark.cell.column);
  }
  return cells;
}

std::string grid_svg(const Picture& picture) {
  Svg svg = sheet_for(picture);
  const GridStyle style = style_of(picture);
  draw_grounds(svg, picture);
  draw_shades(svg, picture, style);
  draw_highlights(svg, picture);
  draw_paper(svg, picture, style);
  draw_links(svg, picture, style);
  for (const Picture::Mark& mark : picture.marks) {
    if (!mark.is_present || (mark.kind != Kind::WhiteCircle && mark.kind != Kind::BlackCircle))
      continue;
    svg.circle(centre(mark.cell), 11, mark.kind == Kind::WhiteCircle ? kPaper : kInk, kInk);
  }
  draw_figures(svg, picture);
  draw_labels(svg, picture, style);
  draw_side_labels(svg, picture);
  for (const Picture::Mark& mark : picture.marks) {
    if (!is_midway(mark)) continue;
    const bool is_tag = mark.kind == Kind::Tag;
    svg.circle(midway(mark), is_tag ? 7.5 : 5, mark.kind == Kind::BlackDot ? kInk : kPaper,
               is_tag ? nullptr : kInk);
    if (is_tag) svg.label(midway(mark), mark.text, 13, 14, kInk);
  }
  return svg.finish();
}

}  // namespace gsolve::report
