#pragma once

#include <string>
#include <vector>

#include "gsolve/picture.hpp"
#include "support/geography.hpp"

namespace gsolve::report {

struct Point {
  double x;
  double y;
};

/// Where a graph's vertices go. Both coordinates start at 0, and the longer ends at 1.
std::vector<Point> lay_out(const Picture& picture);

constexpr size_t kPaletteSize = 12;

/// Each coloured vertex's place in the palette. Where there are more colours than places,
/// neighbouring ones are kept apart.
std::vector<std::optional<size_t>> palette_places(const Picture& picture);

/// What a grid's marks say of how it is drawn, in the terminal and in SVG alike.
struct GridStyle {
  /// Walls on the rim stand in for it.
  bool has_frame = true;
  bool has_rooms = false;
  /// Whether anything may stand between two cells.
  bool marks_sides = false;
  /// Walls that looked like lines could not be told from them.
  bool draws_walls_as_borders = false;

  bool is_border(const Picture::Mark& mark) const {
    return mark.kind == Picture::Mark::Kind::Border || draws_walls_as_borders;
  }
};

GridStyle style_of(const Picture& picture);

/// The rows and columns that labels take outside the grid.
struct Margins {
  int above = 0;
  int below = 0;
  int left = 0;
  int right = 0;
};

Margins margins_of(const Picture& picture);

/// Whether it is a dot or a tag.
bool is_midway(const Picture::Mark& mark);

/// The ends of a graph's chosen edges, and of its arcs.
std::vector<std::pair<size_t, size_t>> bold_lines(const Picture& picture);

/// Empty unless each vertex has one.
std::vector<Location> locations_of(const Picture& picture);

}  // namespace gsolve::report
