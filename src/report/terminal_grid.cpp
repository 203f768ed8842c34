#include <algorithm>
#include <cstring>
#include <map>

#include "report/canvas.hpp"
#include "report/layout.hpp"
#include "support/figures.hpp"
#include "support/registry.hpp"
#include "support/text.hpp"

namespace gsolve::report {
namespace {

using Kind = Picture::Mark::Kind;

/// Several one-digit clues in a cell need no spaces, which would widen every cell.
std::string compact(std::string label) {
  for (size_t i = 0; i < label.size(); ++i) {
    if (i % 2 == 0 ? label[i] < '0' || label[i] > '9' : label[i] != ' ') return label;
  }
  std::erase(label, ' ');
  return label;
}

std::string shortened(std::string_view label) {
  constexpr size_t kLongest = 12;
  std::string kept;
  for (size_t i = 0; i < kLongest && !label.empty(); ++i) {
    const std::string_view character = first_character(label);
    kept += i + 1 == kLongest && character != label ? "…" : character;
    label.remove_prefix(character.size());
  }
  return kept;
}

class GridDrawing {
 public:
  explicit GridDrawing(const Picture& picture)
      : picture_(picture),
        style_(style_of(picture)),
        is_spaced_(style_.marks_sides),
        texts_(cell_texts()),
        pitch_(cell_pitch()),
        canvas_(is_spaced_ ? 2 * picture.rows + 1 : picture.rows + 2,
                picture.columns * pitch_ + (is_spaced_ ? 1 : 2 + margin())) {}

  std::string draw(bool has_colour) {
    if (marks_corners()) draw_corners();
    if (style_.has_frame) draw_frame();
    for (const Picture::Mark& mark : picture_.marks) {
      if ((mark.kind == Kind::Shade || mark.kind == Kind::AnswerFigure) && !mark.is_present)
        canvas_.write(y(mark.cell), x(mark.cell), "·", Ink::Faint);
      if (mark.kind == Kind::Tint && mark.is_present) fill(mark.cell, "░", Ink::Faint);
    }
    for (const Picture::Mark& mark : picture_.marks) {
      if (mark.is_present) draw_mark(mark);
    }
    if (style_.has_rooms) join_shades();
    for (int row = 0; row < picture_.rows; ++row) {
      for (int column = 0; column < picture_.columns; ++column) {
        const auto& [text, ink] = texts_[index({row, column})];
        canvas_.write(y({row, column}), x({row, column}) - (width_of(text) - 1) / 2, text, ink);
      }
    }
    for (const Picture::Mark& mark : picture_.marks) draw_midway(mark);
    draw_highlights();
    draw_side_labels();
    std::string text = canvas_.text(has_colour);
    for (const Picture::Mark& mark : picture_.marks)
      text += mark.kind == Kind::Caption ? mark.text + '\n' : "";
    return text;
  }

 private:
  struct Text {
    std::string text;
    Ink ink = Ink::Plain;
  };

  size_t index(Picture::Cell cell) const {
    return static_cast<size_t>(cell.row) * picture_.columns + cell.column;
  }
  /// Dots show the grid: at the corners where walls may run, and else in the cells.
  bool marks_corners() const { return is_spaced_ && !style_.has_rooms; }
  /// Shaded cells reach the frame, and anything else keeps clear of it.
  int margin() const {
    return picture_.has(Kind::Shade) && !picture_.has(Kind::Line) && !has_highlights() ? 0 : 1;
  }
  bool has_highlights() const { return picture_.has(Kind::Decided) || picture_.has(Kind::Used); }
  int y(Picture::Cell cell) const { return (is_spaced_ ? 2 : 1) * cell.row + 1; }
  int left(Picture::Cell cell) const { return cell.column * pitch_ + 1 + left_margin_; }
  int x(Picture::Cell cell) const { return left(cell) + (pitch_ - 2) / 2; }

  std::vector<Text> cell_texts() const {
    std::vector<Text> texts(static_cast<size_t>(picture_.rows) * picture_.columns);
    for (const Picture::Mark& mark : picture_.marks) {
      if (!mark.is_present) continue;
      if (mark.kind == Kind::WhiteCircle || mark.kind == Kind::BlackCircle)
        texts[index(mark.cell)].text.insert(0, mark.kind == Kind::WhiteCircle ? "○" : "●");
      if (mark.kind == Kind::Label || mark.kind == Kind::Answer)
        texts[index(mark.cell)].text += shortened(compact(mark.text));
      if (mark.kind == Kind::Answer) texts[index(mark.cell)].ink = Ink::Line;
    }
    add_figures(texts);
    // Where all circles are white and numbered, the numbers say as much.
    const auto is_numbered = [](const Text& cell) {
      return !cell.text.starts_with("●") && cell.text != "○";
    };
    const bool drops_circles = picture_.has(Kind::Line) && std::ranges::all_of(texts, is_numbered);
    for (Text& cell : texts) {
      if (drops_circles && cell.text.starts_with("○")) cell.text.erase(0, std::strlen("○"));
    }
    for (const Picture::Mark& mark : picture_.marks) {
      if (mark.kind == Kind::Shade && mark.is_present) texts[index(mark.cell)].text.clear();
    }
    return texts;
  }

  /// Figures, half lines and the labels of split cells. The puzzle's own figure hides the answer's.
  void add_figures(std::vector<Text>& texts) const {
    constexpr std::u32string_view kHalves = U" ╹╺┗╻┃┏┣╸┛━┻┓┫┳╋";
    std::map<size_t, size_t> ways;
    for (const Picture::Mark& mark : picture_.marks) {
      if (!mark.is_present) continue;
      if (mark.kind == Kind::Figure) texts[index(mark.cell)].text += glyph_of(mark);
      if (mark.kind == Kind::LowerLabel)
        texts[index(mark.cell)].text += shortened(mark.text) + '\\';
      if (mark.kind == Kind::UpperLabel) texts[index(mark.cell)].text += shortened(mark.text);
      if (mark.kind != Kind::HalfLine) continue;
      const auto [down, across] =
          std::pair(mark.other.row - mark.cell.row, mark.other.column - mark.cell.column);
      ways[index(mark.cell)] |= down < 0 ? 1U : across > 0 ? 2U : down > 0 ? 4U : 8U;
    }
    for (const auto& [cell, bits] : ways) texts[cell].text += to_utf8(kHalves[bits]);
    for (const Picture::Mark& mark : picture_.marks) {
      if (mark.kind == Kind::AnswerFigure && mark.is_present &&
          texts[index(mark.cell)].text.empty())
        texts[index(mark.cell)] = {glyph_of(mark), Ink::Line};
    }
  }

  static std::string glyph_of(const Picture::Mark& mark) {
    return std::string(find_named(figures(), mark.text, "figure").glyph);
  }

  int cell_pitch() const {
    int widest = 1;
    for (const Text& cell : texts_) widest = std::max(widest, width_of(cell.text));
    for (const Picture::Mark& mark : picture_.marks) {
      if (mark.kind == Kind::Outside) widest = std::max(widest, width_of(shortened(mark.text)));
    }
    if (has_highlights()) widest += 2;
    int tag = 0;
    for (const Picture::Mark& mark : picture_.marks) {
      if (mark.kind == Kind::Tag && mark.cell.column != mark.other.column)
        tag = std::max(tag, width_of(shortened(mark.text)));
    }
    return is_spaced_ ? std::max(4, widest + 1 + (tag > 0 ? 2 * (tag / 2) + 2 : 0)) : widest + 1;
  }

  void draw_corners() {
    for (int row = 0; row <= picture_.rows; ++row) {
      for (int column = 0; column <= picture_.columns; ++column)
        canvas_.write(2 * row, column * pitch_, "·", Ink::Faint);
    }
  }

  void draw_frame() {
    left_margin_ = is_spaced_ ? 0 : margin();
    const int bottom = is_spaced_ ? 2 * picture_.rows : picture_.rows + 1;
    const int right = picture_.columns * pitch_ + (is_spaced_ ? 0 : 1 + left_margin_);
    const Pen pen = style_.has_rooms ? kBorderPen : Pen{Ink::Faint, Weight::Light};
    for (const int row : {0, bottom}) canvas_.stroke(row, 0, row, right, pen);
    for (const int column : {0, right}) canvas_.stroke(0, column, bottom, column, pen);
    for (int row = 0; row < picture_.rows && !picture_.is_partial && !marks_corners(); ++row) {
      for (int column = 0; column < picture_.columns; ++column)
        canvas_.write(y({row, column}), x({row, column}), "·", Ink::Faint);
    }
  }

  void fill(Picture::Cell cell, std::string_view character, Ink ink) {
    const bool has_gap = is_spaced_ || left_margin_ > 0;
    for (int i = 0; i < pitch_ - (has_gap ? 1 : 0); ++i)
      canvas_.write(y(cell), left(cell) + i, character, ink);
  }

  /// Square brackets go round the cells that a step decides, and round ones round those it uses.
  void draw_highlights() {
    for (const Kind kind : {Kind::Used, Kind::Decided}) {
      const bool is_new = kind == Kind::Decided;
      const Ink ink = ink_of_place(is_new ? 2 : 4);
      for (const Picture::Mark& mark : picture_.marks) {
        if (mark.kind != kind) continue;
        if (mark.cell != mark.other) {
          draw_highlight_between(mark, is_new, ink);
          continue;
        }
        canvas_.write(y(mark.cell), left(mark.cell), is_new ? "[" : "(", ink);
        canvas_.write(y(mark.cell), left(mark.cell) + pitch_ - 2, is_new ? "]" : ")", ink);
      }
    }
  }

  /// There is no room for brackets. A line or a wall gets a knob, and its absence a cross.
  void draw_highlight_between(const Picture::Mark& mark, bool is_new, Ink ink) {
    const int row = (y(mark.cell) + y(mark.other)) / 2;
    const int column = mark.cell.column == mark.other.column ? x(mark.cell) : left(mark.other) - 1;
    const bool is_there = canvas_.has_stroke(row, column);
    canvas_.write(row, column, is_there ? (is_new ? "◆" : "◇") : (is_new ? "X" : "x"), ink);
  }

  void draw_side_labels() {
    const Margins margins = margins_of(picture_);
    const int beside = is_spaced_ ? 0 : 2;
    canvas_.widen(margins.above, margins.below, margins.left * pitch_,
                  margins.right * pitch_ + beside);
    for (const Picture::Mark& mark : picture_.marks) {
      const auto [row, column] = mark.cell;
      const std::string text = shortened(mark.text);
      if (mark.kind == Kind::Corner) canvas_.write(2 * row, column * pitch_, text);
      if (mark.kind != Kind::Outside) continue;
      const int bottom = is_spaced_ ? 2 * picture_.rows : picture_.rows + 1;
      const int line = row < 0               ? row
                       : row < picture_.rows ? y(mark.cell)
                                             : bottom + 1 + row - picture_.rows;
      const int start = column < 0 ? (column + 1) * pitch_ - 1 - width_of(text)
                                   : x(mark.cell) - (width_of(text) - 1) / 2 +
                                         (column >= picture_.columns ? beside : 0);
      canvas_.write(line, start, text);
    }
  }

  void draw_mark(const Picture::Mark& mark) {
    const auto [row, column] = mark.other;
    if (mark.kind == Kind::Shade || mark.kind == Kind::Block) {
      const bool is_written = !texts_[index(mark.cell)].text.empty();
      fill(mark.cell, is_written ? " " : mark.kind == Kind::Shade ? "█" : "▓", Ink::Plain);
    } else if (mark.kind == Kind::Line || mark.kind == Kind::DoubleLine) {
      canvas_.stroke(y(mark.cell), x(mark.cell), y(mark.other), x(mark.other),
                     {Ink::Line, mark.kind == Kind::Line ? Weight::Light : Weight::Double});
    } else if (mark.kind == Kind::Wall || mark.kind == Kind::Border) {
      const bool is_upright = row == mark.cell.row;
      canvas_.stroke(2 * row, column * pitch_, 2 * row + (is_upright ? 2 : 0),
                     (column + (is_upright ? 0 : 1)) * pitch_,
                     style_.is_border(mark) ? kBorderPen : Pen{Ink::Line, Weight::Light});
    }
  }

  /// Fills the gaps between shaded cells of one room, so that they read as one shape.
  void join_shades() {
    const auto fill = [&](int row, int column, int down, int across) {
      if (canvas_.is_block(row - down, column - across) &&
          canvas_.is_block(row + down, column + across) && !canvas_.has_stroke(row, column))
        canvas_.write(row, column, "█");
    };
    for (int row = 1; row < 2 * picture_.rows; row += 2) {
      for (int column = 1; column < picture_.columns; ++column) fill(row, column * pitch_, 0, 1);
    }
    for (int row = 2; row < 2 * picture_.rows; row += 2) {
      for (int column = 1; column < picture_.columns * pitch_; ++column) fill(row, column, 1, 0);
    }
  }

  void draw_midway(const Picture::Mark& mark) {
    if (!is_midway(mark)) return;
    const std::string text = mark.kind == Kind::Tag        ? shortened(mark.text)
                             : mark.kind == Kind::WhiteDot ? "○"
                                                           : "●";
    const int middle = (x(mark.cell) + x(mark.other) + 1) / 2;
    canvas_.write((y(mark.cell) + y(mark.other)) / 2,
                  std::max(middle - (width_of(text) - 1) / 2, 0), text);
  }

  static constexpr Pen kBorderPen{Ink::Plain, Weight::Heavy};

  const Picture& picture_;
  GridStyle style_;
  /// Whether there is a row of characters between each two rows of cells.
  bool is_spaced_;
  std::vector<Text> texts_;
  /// Characters from one cell to the next.
  int pitch_;
  int left_margin_ = 0;
  Canvas canvas_;
};

}  // namespace

std::string grid_text(const Picture& picture, bool has_colour) {
  return GridDrawing(picture).draw(has_colour);
}

}  // namespace gsolve::report
