// The marks that stand under, on the corners of, or beside a grid's cells.

#include <algorithm>
#include <set>

#include "report/svg_grid.hpp"
#include "support/figures.hpp"
#include "support/registry.hpp"

namespace gsolve::report {
namespace {

using Kind = Picture::Mark::Kind;

constexpr const char* kGrey = "#d4d4d4";
constexpr const char* kUsed = "#ffe9a8";
constexpr const char* kDecided = "#a9e8b4";
/// Clues outside the grid stand closer together than cells do.
constexpr double kOutsidePitch = 22;
constexpr double kCaptionHeight = 22;

/// The middle of row or column `at`, which may lie beyond those that the grid has.
double middle_of(int at, int count) {
  const double beyond = at < 0 ? at + 0.4 : at >= count ? at - count + 0.6 : 0;
  return kMargin + std::clamp(at + 0.5, 0.0, 1.0 * count) * kCell + beyond * kOutsidePitch;
}

/// A cell that is known to have no figure gets the solver's usual dot.
void draw_clear_cells(Svg& svg, const Picture& picture) {
  const Cells taken = cells_with(picture, {Kind::Figure, Kind::AnswerFigure, Kind::Block});
  for (const Picture::Mark& mark : picture.marks) {
    if (mark.kind == Kind::AnswerFigure && !taken.contains({mark.cell.row, mark.cell.column}))
      svg.circle(centre(mark.cell), 2.5, kAnswer);
  }
}

}  // namespace

Svg sheet_for(const Picture& picture) {
  const Margins margins = margins_of(picture);
  const double below =
      margins.below * kOutsidePitch + (picture.has(Kind::Caption) ? kCaptionHeight : 0);
  return {2 * kMargin + picture.columns * kCell + (margins.left + margins.right) * kOutsidePitch,
          2 * kMargin + picture.rows * kCell + margins.above * kOutsidePitch + below,
          {-margins.left * kOutsidePitch, -margins.above * kOutsidePitch}};
}

void draw_grounds(Svg& svg, const Picture& picture) {
  for (const Picture::Mark& mark : picture.marks) {
    if (mark.is_present && (mark.kind == Kind::Tint || mark.kind == Kind::Block))
      svg.square(centre(mark.cell), kCell, mark.kind == Kind::Tint ? kGrey : kShade);
  }
}

void draw_highlights(Svg& svg, const Picture& picture) {
  for (const Kind kind : {Kind::Used, Kind::Decided}) {
    for (const Picture::Mark& mark : picture.marks) {
      if (mark.kind != kind) continue;
      const char* colour = kind == Kind::Used ? kUsed : kDecided;
      if (mark.cell == mark.other) {
        svg.figure(centre(mark.cell), "M-13.5-13.5H13.5V13.5H-13.5Z", nullptr, colour, 5);
      } else {
        svg.circle(midway(mark), 9, colour);
      }
    }
  }
}

void draw_figures(Svg& svg, const Picture& picture) {
  if (picture.is_partial) draw_clear_cells(svg, picture);
  std::string halves;
  for (const Kind kind : {Kind::AnswerFigure, Kind::Figure}) {
    for (const Picture::Mark& mark : picture.marks) {
      if (mark.kind != kind || !mark.is_present) continue;
      const Figure& figure = find_named(figures(), mark.text, "figure");
      const char* colour = kind == Kind::Figure ? kInk : kAnswer;
      svg.figure(centre(mark.cell), figure.path, figure.is_filled ? colour : nullptr,
                 figure.is_filled ? nullptr : colour, kind == Kind::Figure ? 1.8 : 3);
    }
  }
  for (const Picture::Mark& mark : picture.marks) {
    if (mark.kind == Kind::HalfLine) halves += segment(centre(mark.cell), midway(mark));
  }
  svg.strokes(halves, kInk, 5);
}

void draw_side_labels(Svg& svg, const Picture& picture) {
  for (const Picture::Mark& mark : picture.marks) {
    const auto [row, column] = mark.cell;
    const Point at = centre(mark.cell);
    if (mark.kind == Kind::Outside) {
      svg.label({middle_of(column, picture.columns), middle_of(row, picture.rows)}, mark.text, 17,
                kOutsidePitch - 1, kInk);
    } else if (mark.kind == Kind::Corner) {
      svg.circle(corner(row, column), 9.5, kPaper, kInk);
      svg.label(corner(row, column), mark.text, 14, 15, kInk);
    } else if (mark.kind == Kind::LowerLabel || mark.kind == Kind::UpperLabel) {
      const double side = mark.kind == Kind::UpperLabel ? 1 : -1;
      svg.figure(at, "M-16-16L16 16", nullptr, kPaper, 1);
      svg.label({at.x + 6.5 * side, at.y - 8 * side}, mark.text, 12, 15, kPaper);
    } else if (mark.kind == Kind::Caption) {
      const double top = corner(picture.rows, 0).y + margins_of(picture).below * kOutsidePitch;
      svg.label({corner(0, picture.columns / 2.0).x, top + kCaptionHeight * 0.8}, mark.text, 14,
                picture.columns * kCell, kInk);
    }
  }
}

}  // namespace gsolve::report
