#pragma once

#include <string>

#include "report/layout.hpp"

namespace gsolve::report {

constexpr const char* kInk = "#1a1a1a";
constexpr const char* kFaint = "#b8b8b8";
constexpr const char* kAnswer = "#1f6fb5";
constexpr const char* kPaper = "#ffffff";

/// A grid's cell, and the space round the grid.
constexpr double kCell = 32;
constexpr double kMargin = 12;

/// A piece of a path for Svg::strokes.
std::string segment(Point a, Point b);

class Svg {
 public:
  /// `origin` is the point at its upper left corner.
  Svg(double width, double height, Point origin = {0, 0});

  void strokes(const std::string& path, const char* colour, double width);
  void square(Point centre, double side, const char* colour);
  void circle(Point centre, double radius, const char* fill, const char* outline = nullptr);
  /// The path counts from the centre. Either colour may be null.
  void figure(Point centre, std::string_view path, const char* fill, const char* outline,
              double width);
  /// Shrinks the text until it fits `room`.
  void label(Point centre, const std::string& text, double size, double room, const char* colour);
  /// A label with a white rim, to be read over lines.
  void caption(Point centre, const std::string& text, double size, double room);
  std::string finish() const { return text_ + "</svg>\n"; }

 private:
  std::string text_;
};

std::string grid_svg(const Picture& picture);

}  // namespace gsolve::report
