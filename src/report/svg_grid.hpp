#pragma once

#include <set>

#include "report/svg.hpp"

/// What the files that draw a grid as SVG share.
namespace gsolve::report {

constexpr const char* kShade = "#333333";

using Cells = std::set<std::pair<int, int>>;

Point corner(double row, double column);
Point centre(Picture::Cell cell);
Point midway(const Picture::Mark& mark);
/// Those where a mark of one of the kinds is present.
Cells cells_with(const Picture& picture, std::initializer_list<Picture::Mark::Kind> kinds);

/// With room for what stands outside the grid, which keeps its coordinates.
Svg sheet_for(const Picture& picture);
/// Tints and blocks.
void draw_grounds(Svg& svg, const Picture& picture);
/// What a step uses, and what it decides.
void draw_highlights(Svg& svg, const Picture& picture);
void draw_figures(Svg& svg, const Picture& picture);
/// Those outside the grid, on its corners and in split cells, and the caption.
void draw_side_labels(Svg& svg, const Picture& picture);

}  // namespace gsolve::report
