#include "report/svg.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "support/text.hpp"

namespace gsolve::report {
namespace {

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

}  // namespace

std::string segment(Point a, Point b) {
  return cat("M", number(a.x), " ", number(a.y), "L", number(b.x), " ", number(b.y));
}

Svg::Svg(double width, double height, Point origin) {
  const std::string size = cat("width=\"", number(width), "\" height=\"", number(height), "\"");
  const auto [x, y] = std::pair(number(origin.x + 0.0), number(origin.y + 0.0));
  text_ = cat("<svg xmlns=\"http://www.w3.org/2000/svg\" ", size, " viewBox=\"", x, " ", y, " ",
              number(width), " ", number(height),
              R"(" font-family="Helvetica, Arial, sans-serif" text-anchor="middle">)", "\n<rect ",
              x == "0" && y == "0" ? "" : cat("x=\"", x, "\" y=\"", y, "\" "), size, " fill=\"",
              kPaper, "\"/>\n");
}

void Svg::figure(Point centre, std::string_view path, const char* fill, const char* outline,
                 double width) {
  text_ += cat("<path transform=\"translate(", number(centre.x), " ", number(centre.y), ")\" d=\"",
               path, "\" fill=\"", fill != nullptr ? fill : "none", "\"");
  if (outline != nullptr) {
    text_ += cat(" stroke=\"", outline, "\" stroke-width=\"", number(width),
                 R"(" stroke-linecap="round" stroke-linejoin="round")");
  }
  text_ += "/>\n";
}

void Svg::strokes(const std::string& path, const char* colour, double width) {
  if (path.empty()) return;
  text_ += cat("<path d=\"", path, R"(" fill="none" stroke=")", colour, "\" stroke-width=\"",
               number(width), "\" stroke-linecap=\"round\"/>\n");
}

void Svg::square(Point centre, double side, const char* colour) {
  text_ += cat("<rect x=\"", number(centre.x - side / 2), "\" y=\"", number(centre.y - side / 2),
               "\" width=\"", number(side), "\" height=\"", number(side), "\" fill=\"", colour,
               "\"/>\n");
}

void Svg::circle(Point centre, double radius, const char* fill, const char* outline) {
  text_ += cat("<circle cx=\"", number(centre.x), "\" cy=\"", number(centre.y), "\" r=\"",
               number(radius), "\" fill=\"", fill,
               outline != nullptr ? cat("\" stroke=\"", outline, "\" stroke-width=\"1.5") : "",
               "\"/>\n");
}

void Svg::label(Point centre, const std::string& text, double size, double room,
                const char* colour) {
  constexpr double kWidthPerSize = 0.62;
  constexpr double kBaselineDrop = 0.36;
  size = std::min(size, room / (kWidthPerSize *
                                static_cast<double>(std::max<size_t>(character_count(text), 1))));
  text_ +=
      cat("<text x=\"", number(centre.x), "\" y=\"", number(centre.y + kBaselineDrop * size),
          "\" font-size=\"", number(size), "\" fill=\"", colour, "\">", escaped(text), "</text>\n");
}

void Svg::caption(Point centre, const std::string& text, double size, double room) {
  text_ += cat("<g stroke=\"", kPaper,
               R"(" stroke-width="3" stroke-linejoin="round" paint-order="stroke">)");
  label(centre, text, size, room, kInk);
  text_ += "</g>\n";
}

}  // namespace gsolve::report
