#include <algorithm>
#include <cmath>

#include "report/layout.hpp"
#include "support/text.hpp"

namespace gsolve::report {
namespace {

using Kind = Picture::Mark::Kind;

enum class Ink : uint8_t { Plain, Faint, Line };
enum Way : uint8_t { kUp = 1, kRight = 2, kDown = 4, kLeft = 8 };

/// A grid of characters, on which strokes join up by themselves.
class Canvas {
 public:
  Canvas(int height, int width) : width_(width), spots_(static_cast<size_t>(height) * width) {}

  void write(int y, int x, std::string_view text, Ink ink = Ink::Plain) {
    for (; !text.empty() && x < width_; ++x) {
      const std::string_view character = first_character(text);
      at(y, x) = {code_point(character), 0, ink};
      text.remove_prefix(character.size());
    }
  }

  /// Whether plain text stands in this part of a row, which may reach past the canvas's sides.
  bool has_text(int y, int first_x, int last_x) {
    for (int x = std::max(first_x, 0); x <= last_x && x < width_; ++x) {
      if (at(y, x).character != 0 && at(y, x).ink == Ink::Plain) return true;
    }
    return false;
  }

  /// Straight down, or straight to the right.
  void stroke(int y, int x, int last_y, int last_x, Ink ink) {
    const bool is_down = y < last_y;
    for (bool is_first = true; y <= last_y && x <= last_x; is_first = false, ++(is_down ? y : x)) {
      const bool is_last = y == last_y && x == last_x;
      const int ways = (is_first  ? 0
                        : is_down ? kUp
                                  : kLeft) |
                       (is_last   ? 0
                        : is_down ? kDown
                                  : kRight);
      at(y, x) = {0, static_cast<uint8_t>(at(y, x).ways | ways), ink};
    }
  }

  /// One of a Braille character's four rows of two dots.
  void dot(int fine_y, int fine_x) {
    constexpr char32_t kBraille = 0x2800;
    constexpr char32_t kDots[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    Spot& spot = at(fine_y / 4, fine_x / 2);
    spot = {spot.character | kBraille | kDots[fine_y % 4][fine_x % 2], 0, Ink::Line};
  }

  std::string text(bool has_colour) const {
    constexpr std::u32string_view kJoints = U" ╵╶└╷│┌├╴┘─┴┐┤┬┼";
    constexpr const char* kInks[] = {"\x1B[0m", "\x1B[0;2m", "\x1B[0;1;36m"};
    std::string all;
    for (size_t first = 0; first < spots_.size(); first += width_) {
      Ink ink = Ink::Plain;
      for (size_t i = first; i < first + width_; ++i) {
        const char32_t character =
            spots_[i].character != 0 ? spots_[i].character : kJoints[spots_[i].ways];
        if (has_colour && character != ' ' && spots_[i].ink != ink)
          all += kInks[static_cast<int>(ink = spots_[i].ink)];
        all += to_utf8(character);
      }
      all.erase(all.find_last_not_of(' ') + 1);
      all += ink == Ink::Plain ? "\n" : cat(kInks[0], "\n");
    }
    return all;
  }

 private:
  struct Spot {
    char32_t character = 0;
    uint8_t ways = 0;
    Ink ink = Ink::Plain;
  };
  Spot& at(int y, int x) { return spots_.at(static_cast<size_t>(y) * width_ + x); }

  int width_;
  std::vector<Spot> spots_;
};

int width_of(const std::string& text) { return static_cast<int>(character_count(text)); }

/// Several one-digit clues in a cell need no spaces, which would widen every cell.
std::string compact(std::string label) {
  for (size_t i = 0; i < label.size(); ++i) {
    if (i % 2 == 0 ? label[i] < '0' || label[i] > '9' : label[i] != ' ') return label;
  }
  std::erase(label, ' ');
  return label;
}

class GridDrawing {
 public:
  explicit GridDrawing(const Picture& picture)
      : picture_(picture),
        has_walls_(picture.has(Kind::Wall)),
        texts_(cell_texts()),
        pitch_(cell_pitch()),
        canvas_(has_walls_ ? 2 * picture.rows + 1 : picture.rows + 2,
                picture.columns * pitch_ + (has_walls_ ? 1 : 2 + margin())) {}

  std::string draw(bool has_colour) {
    has_walls_ ? draw_corners() : draw_frame();
    for (const Picture::Mark& mark : picture_.marks) {
      if (mark.kind == Kind::Shade && !mark.is_present)
        canvas_.write(y(mark.cell), x(mark.cell), "·", Ink::Faint);
    }
    for (const Picture::Mark& mark : picture_.marks) {
      if (mark.is_present) draw_mark(mark);
    }
    for (int row = 0; row < picture_.rows; ++row) {
      for (int column = 0; column < picture_.columns; ++column) {
        const std::string& text = texts_[index({row, column})];
        canvas_.write(y({row, column}), x({row, column}) - (width_of(text) - 1) / 2, text);
      }
    }
    return canvas_.text(has_colour);
  }

 private:
  size_t index(Picture::Cell cell) const {
    return static_cast<size_t>(cell.row) * picture_.columns + cell.column;
  }
  /// Shaded cells reach the frame, and anything else keeps clear of it.
  int margin() const { return picture_.has(Kind::Shade) && !picture_.has(Kind::Line) ? 0 : 1; }
  int y(Picture::Cell cell) const { return (has_walls_ ? 2 : 1) * cell.row + 1; }
  int left(Picture::Cell cell) const { return cell.column * pitch_ + 1 + left_margin_; }
  int x(Picture::Cell cell) const { return left(cell) + (pitch_ - 2) / 2; }

  std::vector<std::string> cell_texts() const {
    constexpr size_t kLongestLabel = 12;
    std::vector<std::string> texts(static_cast<size_t>(picture_.rows) * picture_.columns);
    for (const Picture::Mark& mark : picture_.marks) {
      if (!mark.is_present) continue;
      if (mark.kind == Kind::WhiteCircle) texts[index(mark.cell)].insert(0, "○");
      if (mark.kind == Kind::BlackCircle) texts[index(mark.cell)].insert(0, "●");
      const std::string label = compact(mark.text);
      std::string_view rest = label;
      for (size_t i = 0; i < kLongestLabel && !rest.empty(); ++i) {
        const std::string_view character = first_character(rest);
        texts[index(mark.cell)] += i + 1 == kLongestLabel && character != rest ? "…" : character;
        rest.remove_prefix(character.size());
      }
    }
    for (const Picture::Mark& mark : picture_.marks) {
      if (mark.kind == Kind::Shade && mark.is_present) texts[index(mark.cell)].clear();
    }
    return texts;
  }

  int cell_pitch() const {
    int widest = 1;
    for (const std::string& text : texts_) widest = std::max(widest, width_of(text));
    return has_walls_ ? std::max(4, widest + 1) : widest + 1;
  }

  void draw_corners() {
    for (int row = 0; row <= picture_.rows; ++row) {
      for (int column = 0; column <= picture_.columns; ++column)
        canvas_.write(2 * row, column * pitch_, "·", Ink::Faint);
    }
  }

  void draw_frame() {
    left_margin_ = margin();
    const int bottom = picture_.rows + 1;
    const int right = picture_.columns * pitch_ + 1 + left_margin_;
    for (const int row : {0, bottom}) canvas_.stroke(row, 0, row, right, Ink::Faint);
    for (const int column : {0, right}) canvas_.stroke(0, column, bottom, column, Ink::Faint);
    for (int row = 0; row < picture_.rows && !picture_.is_partial; ++row) {
      for (int column = 0; column < picture_.columns; ++column)
        canvas_.write(y({row, column}), x({row, column}), "·", Ink::Faint);
    }
  }

  void draw_mark(const Picture::Mark& mark) {
    const auto [row, column] = mark.other;
    if (mark.kind == Kind::Shade) {
      const bool has_gap = has_walls_ || left_margin_ > 0;
      for (int i = 0; i < pitch_ - (has_gap ? 1 : 0); ++i)
        canvas_.write(y(mark.cell), left(mark.cell) + i, "█");
    } else if (mark.kind == Kind::Line) {
      canvas_.stroke(y(mark.cell), x(mark.cell), y(mark.other), x(mark.other), Ink::Line);
    } else if (mark.kind == Kind::Wall) {
      const bool is_upright = row == mark.cell.row;
      canvas_.stroke(2 * row, column * pitch_, 2 * row + (is_upright ? 2 : 0),
                     (column + (is_upright ? 0 : 1)) * pitch_, Ink::Line);
    }
  }

  const Picture& picture_;
  bool has_walls_;
  std::vector<std::string> texts_;
  /// Characters from one cell to the next.
  int pitch_;
  int left_margin_ = 0;
  Canvas canvas_;
};

std::string draw_graph(const Picture& picture, bool has_colour) {
  constexpr size_t kMostLabelled = 60;
  constexpr int kLabelRoom = 12;
  const std::vector<Point> points = lay_out(picture);
  if (points.empty()) return "";
  const double dots = std::clamp(4.0 * static_cast<double>(points.size()), 48.0, 120.0);
  const auto fine = [&](double coordinate) {
    return static_cast<int>(std::lround(coordinate * dots));
  };
  const int height = fine(std::ranges::max(points, {}, &Point::y).y) / 4 + 1;
  Canvas canvas(height, fine(1) / 2 + kLabelRoom);
  for (const auto& [from, to, is_chosen] : picture.edges) {
    const auto [a, b] = std::pair(points[from], points[to]);
    const int steps = std::max({fine(std::abs(b.x - a.x)), fine(std::abs(b.y - a.y)), 1});
    for (int i = 0; i <= steps && is_chosen; ++i) {
      const double part = static_cast<double>(i) / steps;
      canvas.dot(fine(std::lerp(a.y, b.y, part)), fine(std::lerp(a.x, b.x, part)));
    }
  }
  for (size_t i = 0; i < points.size() && points.size() <= kMostLabelled; ++i) {
    const std::string& label = picture.vertices[i].label;
    const int y = fine(points[i].y) / 4;
    const int x = fine(points[i].x) / 2;
    // Labels that touch would read as one, so a label steps aside, or is left out.
    constexpr std::pair<int, int> kSteps[] = {{0, 0}, {0, 1}, {0, -1}, {1, 0}, {-1, 0}, {0, 2}};
    for (const auto& [down, across] : kSteps) {
      const auto [row, column] = std::pair(y + down, x + across);
      if (row < 0 || row >= height || column < 0 ||
          canvas.has_text(row, column - 1, column + width_of(label)))
        continue;
      canvas.write(row, column, label);
      break;
    }
  }
  return canvas.text(has_colour);
}

}  // namespace
}  // namespace gsolve::report

std::string gsolve::to_terminal(const Picture& picture, bool has_colour) {
  return picture.has_grid ? report::GridDrawing(picture).draw(has_colour)
                          : report::draw_graph(picture, has_colour);
}
