#pragma once

#include <span>
#include <string_view>

namespace gsolve {

/// A simple shape that a model can put in a cell.
struct Figure {
  std::string_view name;
  /// One character, for the terminal.
  std::string_view glyph;
  /// As SVG has it, in a cell from -16 to 16 each way.
  std::string_view path;
  bool is_filled;
};

std::span<const Figure> figures();

}  // namespace gsolve
