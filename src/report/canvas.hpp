#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "gsolve/picture.hpp"
#include "support/text.hpp"

namespace gsolve::report {

/// The palette follows the last.
enum class Ink : uint8_t { Plain, Faint, Line, Palette };
enum class Weight : uint8_t { Light, Heavy, Double };

inline Ink ink_of_place(size_t place) {
  return static_cast<Ink>(static_cast<size_t>(Ink::Palette) + place);
}

struct Pen {
  Ink ink;
  Weight weight;
};

/// A grid of characters, on which strokes join up by themselves.
class Canvas {
 public:
  Canvas(int height, int width) : width_(width), spots_(static_cast<size_t>(height) * width) {}

  /// Makes room round it. Coordinates stay as they are, so the room above and on the left has
  /// negative ones.
  void widen(int above, int below, int left, int right);
  void write(int y, int x, std::string_view text, Ink ink = Ink::Plain);
  /// Straight down, or straight to the right.
  void stroke(int y, int x, int last_y, int last_x, Pen pen);
  /// One of a Braille character's four rows of two dots.
  void dot(int fine_y, int fine_x, Ink ink);

  /// Whether plain text stands in this part of a row, which may reach past the canvas's sides.
  bool has_text(int y, int first_x, int last_x);
  bool is_block(int y, int x) { return at(y, x).character == U'█'; }
  bool has_stroke(int y, int x) { return at(y, x).ways != Ways(); }
  std::string text(bool has_colour) const;

 private:
  /// By weight: a bit for each way that a stroke leaves the spot.
  using Ways = std::array<uint8_t, 3>;
  struct Spot {
    char32_t character = 0;
    Ways ways = {};
    Ink ink = Ink::Plain;
    bool is_text = false;
  };

  static char32_t joint(Ways ways);
  Spot& at(int y, int x) { return spots_.at(static_cast<size_t>(y + top_) * width_ + x + left_); }

  int width_;
  int top_ = 0;
  int left_ = 0;
  std::vector<Spot> spots_;
};

inline int width_of(const std::string& text) { return static_cast<int>(character_count(text)); }

std::string grid_text(const Picture& picture, bool has_colour);

}  // namespace gsolve::report
