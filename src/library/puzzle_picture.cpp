#include "library/puzzle_picture.hpp"

#include <algorithm>

#include "library/questions.hpp"
#include "support/error.hpp"

namespace gsolve::library {

using Mark = Picture::Mark;

std::optional<Picture> drawn_unsolved(flatten::Instance& instance,
                                      std::vector<flatten::OpenMark>* open) try {
  const query::Backbone nothing;
  Picture picture = instance.draw(values_in(nothing), open);
  std::erase_if(picture.marks, [](const Mark& mark) {
    return !mark.is_present || mark.kind == Mark::Kind::Answer ||
           mark.kind == Mark::Kind::AnswerFigure;
  });
  picture.is_partial = false;
  if (!picture.has_grid && picture.vertices.empty()) return {};
  return picture;
} catch (const Error& error) {
  // A block that tests the solution's values cannot run without them.
  if (error.fault() != Fault::Input) throw;
  return {};
}

Picture picture_of(flatten::Instance& instance, const generate::Layout& all,
                   const generate::Board& board, const std::vector<NamedValue>& clues,
                   bool declares_clues) {
  const generate::Grid& layout = all.board();
  const auto rows = static_cast<int>(layout.rows());
  const auto columns = static_cast<int>(layout.columns());
  const auto cell_of = [](generate::Grid::Place place) {
    return Picture::Cell{static_cast<int>(place.row), static_cast<int>(place.column)};
  };
  Picture bare;
  bare.rows = rows;
  bare.columns = columns;
  bare.has_grid = true;
  for (size_t i = 0; i < layout.rows() * layout.columns(); ++i) {
    const generate::Grid::Place place{i / columns, i % columns};
    if (!layout.cell_at(place)) bare.marks.push_back({Mark::Kind::Shade, cell_of(place), {}, ""});
  }
  const std::optional<Picture> drawn = drawn_unsolved(instance);
  Picture picture = drawn.value_or(bare);
  // A model that declares its clues is taken to draw them.
  if ((drawn && declares_clues) || picture.rows != rows || picture.columns != columns)
    return picture;
  std::vector<bool> is_seen(layout.rows() * layout.columns());
  for (const Mark& mark : picture.marks) {
    if (mark.kind != Mark::Kind::Border && mark.kind != Mark::Kind::Wall &&
        mark.kind != Mark::Kind::Outside && mark.kind != Mark::Kind::Corner &&
        mark.kind != Mark::Kind::Caption)
      is_seen[mark.cell.row * columns + mark.cell.column] = true;
  }
  for (size_t i = 0; i < layout.size(); ++i) {
    const Picture::Cell cell = cell_of(layout.place_of(i));
    if (board[i].empty() || is_seen[cell.row * columns + cell.column]) continue;
    std::vector<std::string> parts;
    parts.reserve(clues.size());
    for (const NamedValue& each : clues) {
      if (each.value.items().size() == layout.size())
        parts.push_back(each.value.items()[i].to_dzn());
    }
    picture.marks.push_back({Mark::Kind::Label, cell, {}, join(parts, " ")});
  }
  return picture;
}

}  // namespace gsolve::library
