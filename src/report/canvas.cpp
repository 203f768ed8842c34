#include "report/canvas.hpp"

#include <algorithm>

#include "report/layout.hpp"

namespace gsolve::report {
namespace {

enum Way : uint8_t { kUp = 1, kRight = 2, kDown = 4, kLeft = 8 };

std::string escape_for(Ink ink) {
  constexpr const char* kStyles[] = {"", ";2", ";1;36"};
  // Of the 256 colours, those that show on both black and white.
  constexpr int kPalette[kPaletteSize] = {33, 202, 34, 135, 178, 37, 161, 130, 106, 63, 211, 244};
  const auto number = static_cast<size_t>(ink);
  if (ink < Ink::Palette) return cat("\x1B[0", kStyles[number], "m");
  return cat("\x1B[0;1;38;5;", kPalette[number - static_cast<size_t>(Ink::Palette)], "m");
}

}  // namespace

void Canvas::widen(int above, int below, int left, int right) {
  const int height = static_cast<int>(spots_.size()) / width_;
  Canvas wider(above + height + below, left + width_ + right);
  wider.top_ = top_ + above;
  wider.left_ = left_ + left;
  for (int y = -top_; y < height - top_; ++y)
    std::copy_n(&at(y, -left_), width_, &wider.at(y, -left_));
  *this = std::move(wider);
}

void Canvas::write(int y, int x, std::string_view text, Ink ink) {
  for (; !text.empty() && x + left_ < width_; ++x) {
    const std::string_view character = first_character(text);
    at(y, x) = {code_point(character), {}, ink, ink == Ink::Plain || ink >= Ink::Palette};
    text.remove_prefix(character.size());
  }
}

bool Canvas::has_text(int y, int first_x, int last_x) {
  for (int x = std::max(first_x, 0); x <= last_x && x < width_; ++x) {
    if (at(y, x).character != 0 && at(y, x).is_text) return true;
  }
  return false;
}

void Canvas::stroke(int y, int x, int last_y, int last_x, Pen pen) {
  const bool is_down = y < last_y;
  for (bool is_first = true; y <= last_y && x <= last_x; is_first = false, ++(is_down ? y : x)) {
    Spot& spot = at(y, x);
    uint8_t& ways = spot.ways[static_cast<size_t>(pen.weight)];
    if (!is_first) ways |= is_down ? kUp : kLeft;
    if (y != last_y || x != last_x) ways |= is_down ? kDown : kRight;
    spot.character = 0;
    spot.ink = pen.ink;
  }
}

void Canvas::dot(int fine_y, int fine_x, Ink ink) {
  constexpr char32_t kBraille = 0x2800;
  constexpr char32_t kDots[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
  Spot& spot = at(fine_y / 4, fine_x / 2);
  spot = {spot.character | kBraille | kDots[fine_y % 4][fine_x % 2], {}, ink};
}

char32_t Canvas::joint(Ways ways) {
  constexpr std::u32string_view kLight = U" ╵╶└╷│┌├╴┘─┴┐┤┬┼";
  constexpr std::u32string_view kHeavy = U" ╹╺┗╻┃┏┣╸┛━┻┓┫┳╋";
  constexpr std::u32string_view kDouble = U" ║═╚║║╔╠═╝═╩╗╣╦╬";
  const auto [light, heavy, twice] = ways;
  if (twice != 0) return kDouble[twice | light];
  if (heavy == (kUp | kDown) && light == (kLeft | kRight)) return U'╂';
  if (heavy == (kLeft | kRight) && light == (kUp | kDown)) return U'┿';
  return heavy != 0 ? kHeavy[heavy | light] : kLight[light];
}

std::string Canvas::text(bool has_colour) const {
  std::string all;
  for (size_t first = 0; first < spots_.size(); first += width_) {
    Ink ink = Ink::Plain;
    for (size_t i = first; i < first + width_; ++i) {
      const char32_t character =
          spots_[i].character != 0 ? spots_[i].character : joint(spots_[i].ways);
      if (has_colour && character != ' ' && spots_[i].ink != ink)
        all += escape_for(ink = spots_[i].ink);
      all += to_utf8(character);
    }
    all.erase(all.find_last_not_of(' ') + 1);
    all += ink == Ink::Plain ? "\n" : cat(escape_for(Ink::Plain), "\n");
  }
  return all;
}

}  // namespace gsolve::report
