#include <algorithm>
#include <cmath>

#include "data/collections.hpp"
#include "data/compare.hpp"
#include "data/format.hpp"
#include "data/map.hpp"
#include "flatten/builtin.hpp"
#include "flatten/terms.hpp"
#include "support/error.hpp"
#include "support/figures.hpp"
#include "support/registry.hpp"

/// The primitives under `stdlib/picture.mdl`.
namespace gsolve::flatten {
namespace {

using Cell = Picture::Cell;
using Mark = Picture::Mark;

Picture& picture_of(Runtime& runtime) {
  if (runtime.picture == nullptr) throw Error("drawing belongs in a `draw => ... end` block");
  runtime.budget.admit_elements(runtime.picture->marks.size() + runtime.picture->edges.size());
  return *runtime.picture;
}

/// The arguments with their known terms filled in, or nothing if some are open.
std::optional<std::vector<Value>> settled(Runtime& runtime, Values args) {
  Picture& picture = picture_of(runtime);
  std::vector<Value> values;
  for (const Value& arg : args) values.push_back(substitute(runtime, arg));
  if (std::none_of(values.begin(), values.end(), data::has_terms)) return values;
  picture.is_partial = true;
  return std::nullopt;
}

/// Data may hold control characters, which neither a terminal nor XML should get.
std::string printable(Runtime& runtime, const Value& value) {
  const std::string text = to_text(value, runtime.enums);
  std::string result;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view character = first_character(rest);
    const char32_t point = code_point(character);
    const bool is_control = point < ' ' || (point >= 0x7F && point < 0xA0) ||
                            (point >= 0xD800 && point <= 0xDFFF) || point == 0xFFFE ||
                            point == 0xFFFF || point > 0x10FFFF;
    result += is_control ? "?" : character;
    rest.remove_prefix(character.size());
  }
  return result;
}

Cell cell_of(Runtime& runtime, const Value& value, int margin) {
  const Picture& picture = picture_of(runtime);
  if (!picture.has_grid) throw Error("`draw_grid` must come before anything is drawn on the grid");
  if (!value.is_tuple() || value.tuple_size() != 2) throw_expected("a cell `(row, column)`", value);
  const int64_t row = known_int(value.part(0));
  const int64_t column = known_int(value.part(1));
  if (row < 1 - margin || row > picture.rows + margin || column < 1 - margin ||
      column > picture.columns + margin) {
    throw Error(cat("the cell ", to_dzn(value, runtime.enums), " is off the grid"));
  }
  return {static_cast<int>(row - 1), static_cast<int>(column - 1)};
}

Value grid(Runtime& runtime, Values args) {
  constexpr int64_t kLongestSide = 100'000;
  Picture& picture = picture_of(runtime);
  if (picture.has_grid || !picture.vertices.empty())
    throw Error("a picture is one grid, or one graph");
  const IntSet sides(0, kLongestSide);
  if (!sides.contains(known_int(args[0])) || !sides.contains(known_int(args[1]))) {
    throw Error(cat("a grid's sides are from 0 to ", kLongestSide));
  }
  runtime.budget.admit_elements(args[0].integer() * args[1].integer());
  picture.has_grid = true;
  picture.rows = static_cast<int>(args[0].integer());
  picture.columns = static_cast<int>(args[1].integer());
  return {};
}

void keep_open(Runtime& runtime, OpenMark open) {
  open.value = substitute(runtime, open.value);
  if (runtime.open_marks != nullptr && open.value.is_term())
    runtime.open_marks->push_back(std::move(open));
}

/// A label is open if its value is, and any other mark if its presence is.
void keep_open_cell(Runtime& runtime, Mark::Kind kind, Values args) {
  const auto place = runtime.open_marks != nullptr ? settled(runtime, args.first(1)) : std::nullopt;
  if (!place) return;
  const auto truth = settled(runtime, args.last(1));
  if (truth && !known_truth((*truth)[0])) return;
  const Mark::Kind own = kind == Mark::Kind::Label   ? Mark::Kind::Answer
                         : kind == Mark::Kind::Block ? Mark::Kind::Shade
                                                     : kind;
  keep_open(runtime, {{own, cell_of(runtime, (*place)[0], 0), {}, {}}, args[1], {}, !truth});
}

template <Mark::Kind kKind>
Value on_cell(Runtime& runtime, Values args) {
  const auto values = settled(runtime, args);
  if (!values) return keep_open_cell(runtime, kKind, args), Value();
  Mark mark{kKind, cell_of(runtime, (*values)[0], 0), {}, {}, known_truth(values->back())};
  if (kKind == Mark::Kind::Label || kKind == Mark::Kind::Answer) {
    if (!mark.is_present) return {};
    mark.text = printable(runtime, (*values)[1]);
  }
  picture_of(runtime).marks.push_back(std::move(mark));
  return {};
}

/// The last argument numbers one of the listed names, or is 0 for no figure.
template <Mark::Kind kKind>
Value figure(Runtime& runtime, Values args) {
  const data::Elements names(args[1], runtime.budget);
  std::vector<std::string> texts;
  for (const Value& name : names) {
    const std::string& text = texts.emplace_back(to_text(name, runtime.enums));
    if (std::ranges::count(figures(), text, &Figure::name) == 0)
      throw Error(cat("there is no figure ", code(text)))
          .note(cat("choose from ", join(names_of(figures()), ", ")));
  }
  const auto values = settled(runtime, args);
  if (const auto place = values ? std::nullopt : settled(runtime, args.first(1))) {
    keep_open(
        runtime,
        {{Mark::Kind::AnswerFigure, cell_of(runtime, (*place)[0], 0), {}, {}}, args[2], texts});
  }
  if (!values) return {};
  const int64_t number = known_int((*values)[2]);
  if (number < 0 || number > std::ssize(names))
    throw Error(cat("there is no figure number ", number, " in a list of ", names.size()));
  picture_of(runtime).marks.push_back({kKind,
                                       cell_of(runtime, (*values)[0], 0),
                                       {},
                                       number > 0 ? texts[number - 1] : "",
                                       number > 0});
  return {};
}

/// A label that has its own place in or near the cell.
template <Mark::Kind kKind>
Value side_label(Runtime& runtime, Values args) {
  constexpr int kWidestMargin = 1'000;
  const auto values = settled(runtime, args);
  if (!values) return {};
  const Cell cell = cell_of(runtime, (*values)[0],
                            kKind == Mark::Kind::Outside  ? kWidestMargin
                            : kKind == Mark::Kind::Corner ? 1
                                                          : 0);
  Picture& picture = picture_of(runtime);
  if (kKind == Mark::Kind::Corner && std::min(cell.row, cell.column) < 0)
    throw Error("the corners count from (1, 1), the grid's upper left one");
  picture.marks.push_back({kKind, cell, {}, printable(runtime, (*values)[1])});
  return {};
}

Value caption(Runtime& runtime, Values args) {
  const auto values = settled(runtime, args);
  if (!values) return {};
  std::erase_if(picture_of(runtime).marks,
                [](const Mark& mark) { return mark.kind == Mark::Kind::Caption; });
  picture_of(runtime).marks.push_back(
      {Mark::Kind::Caption, {}, {}, printable(runtime, (*values)[0])});
  return {};
}

Value half_line(Runtime& runtime, Values args) {
  const auto values = settled(runtime, args);
  if (!values) return {};
  const Mark mark{Mark::Kind::HalfLine,
                  cell_of(runtime, (*values)[0], 0),
                  cell_of(runtime, (*values)[1], 1),
                  {}};
  if (std::abs(mark.cell.row - mark.other.row) + std::abs(mark.cell.column - mark.other.column) !=
      1)
    throw Error("a half line goes up, right, down or left");
  picture_of(runtime).marks.push_back(mark);
  return {};
}

template <Mark::Kind kKind>
Value midway(Runtime& runtime, Values args) {
  const auto values = settled(runtime, args);
  if (!values) return {};
  Mark mark{kKind, cell_of(runtime, (*values)[0], 0), cell_of(runtime, (*values)[1], 0), {}};
  if (std::abs(mark.cell.row - mark.other.row) > 1 ||
      std::abs(mark.cell.column - mark.other.column) > 1)
    throw Error("the two cells must share a side or a corner");
  if (kKind == Mark::Kind::Tag) mark.text = printable(runtime, (*values)[2]);
  if (kKind == Mark::Kind::Tag || known_truth((*values)[2]))
    picture_of(runtime).marks.push_back(std::move(mark));
  return {};
}

template <Mark::Kind kKind>
Value between_cells(Runtime& runtime, Values args) {
  const auto values = settled(runtime, args.first(2));
  if (!values) return {};
  constexpr bool kIsOnSide = kKind == Mark::Kind::Wall || kKind == Mark::Kind::Border;
  const int margin = kIsOnSide ? 1 : 0;
  Cell from = cell_of(runtime, (*values)[0], margin);
  Cell to = cell_of(runtime, (*values)[1], margin);
  if (to.row < from.row || to.column < from.column) std::swap(from, to);
  const bool is_along_row = from.row == to.row;
  const int steps = to.row - from.row + to.column - from.column;
  if (!is_along_row && from.column != to.column)
    throw Error("the two cells must share a row or a column");
  Picture& picture = picture_of(runtime);
  const bool is_beside_grid = is_along_row ? from.row >= 0 && from.row < picture.rows
                                           : from.column >= 0 && from.column < picture.columns;
  if (kIsOnSide && (steps != 1 || !is_beside_grid)) {
    throw Error("a wall stands between two neighbours, one of them on the grid");
  }
  if (kKind == Mark::Kind::Wall && (std::min(from.row, from.column) < 0 || to.row == picture.rows ||
                                    to.column == picture.columns))
    picture.has_walls_on_rim = true;
  const auto truth = settled(runtime, args.last(1));
  for (int i = 0; i < steps; ++i) {
    const Cell next{from.row + (is_along_row ? 0 : 1), from.column + (is_along_row ? 1 : 0)};
    const Mark mark{kKind, std::exchange(from, next), next, {}, truth && known_truth((*truth)[0])};
    truth ? picture.marks.push_back(mark) : keep_open(runtime, {mark, args.back()});
  }
  return {};
}

size_t vertex_number(Runtime& runtime, const Value& name) {
  Picture& picture = picture_of(runtime);
  if (picture.has_grid) throw Error("a picture is one grid, or one graph");
  if (picture.vertices.empty()) runtime.drawn_vertices = Value::of(Map());
  Map& numbers = runtime.drawn_vertices.map();
  if (const Value* known = numbers.find(name)) return known->integer();
  numbers.put(name, Value::of(std::ssize(picture.vertices)));
  picture.vertices.push_back({printable(runtime, name), {}});
  return picture.vertices.size() - 1;
}

double coordinate(const Value& number) {
  if (number.is_infinite()) throw_expected("a coordinate", number);
  return known_number(number).to_double();
}

Value vertex(Runtime& runtime, Values args) {
  const auto values = settled(runtime, args);
  if (!values) return {};
  const size_t number = vertex_number(runtime, (*values)[0]);
  if (args.size() == 1) return {};
  picture_of(runtime).vertices[number].position = {coordinate((*values)[1]),
                                                   coordinate(values->back())};
  return {};
}

Value location(Runtime& runtime, Values args) {
  const auto values = settled(runtime, args);
  if (!values) return {};
  const size_t number = vertex_number(runtime, (*values)[0]);
  if (std::abs(coordinate((*values)[1])) > 90)
    throw_expected("a latitude from -90 to 90", (*values)[1]);
  picture_of(runtime).vertices[number].location = {coordinate((*values)[1]),
                                                   coordinate((*values)[2])};
  return {};
}

Value colour(Runtime& runtime, Values args) {
  const auto values = settled(runtime, args);
  if (!values || !known_truth((*values)[2])) return {};
  const size_t number = vertex_number(runtime, (*values)[0]);
  picture_of(runtime).vertices[number].colour = known_int((*values)[1]);
  return {};
}

Value edge(Runtime& runtime, Values args) {
  const auto values = settled(runtime, args);
  if (!values) return {};
  picture_of(runtime).edges.push_back({vertex_number(runtime, (*values)[0]),
                                       vertex_number(runtime, (*values)[1]),
                                       known_truth((*values)[2])});
  return {};
}

Value arc(Runtime& runtime, Values args) {
  const auto values = settled(runtime, args);
  if (!values) return {};
  picture_of(runtime).arcs.push_back({vertex_number(runtime, (*values)[0]),
                                      vertex_number(runtime, (*values)[1]),
                                      known_int((*values)[2])});
  return {};
}

Value for_files_only(Runtime& runtime, Values /*args*/) {
  picture_of(runtime).is_for_files_only = true;
  return {};
}

using enum Builtin::Kind;

constexpr Builtin kBuiltins[] = {
    {"_grid", 2, 2, Pred, grid, ""},
    {"_for_files_only", 0, 0, Pred, for_files_only, ""},
    {"_shade", 2, 2, Pred, on_cell<Mark::Kind::Shade>, ""},
    {"_white_circle", 2, 2, Pred, on_cell<Mark::Kind::WhiteCircle>, ""},
    {"_black_circle", 2, 2, Pred, on_cell<Mark::Kind::BlackCircle>, ""},
    {"_label", 3, 3, Pred, on_cell<Mark::Kind::Label>, ""},
    {"_line", 3, 3, Pred, between_cells<Mark::Kind::Line>, ""},
    {"_wall", 3, 3, Pred, between_cells<Mark::Kind::Wall>, ""},
    {"_answer", 3, 3, Pred, on_cell<Mark::Kind::Answer>, ""},
    {"_double_line", 3, 3, Pred, between_cells<Mark::Kind::DoubleLine>, ""},
    {"_border", 3, 3, Pred, between_cells<Mark::Kind::Border>, ""},
    {"_white_dot", 3, 3, Pred, midway<Mark::Kind::WhiteDot>, ""},
    {"_black_dot", 3, 3, Pred, midway<Mark::Kind::BlackDot>, ""},
    {"_tag", 3, 3, Pred, midway<Mark::Kind::Tag>, ""},
    {"_block", 2, 2, Pred, on_cell<Mark::Kind::Block>, ""},
    {"_tint", 2, 2, Pred, on_cell<Mark::Kind::Tint>, ""},
    {"_figure", 3, 3, Pred, figure<Mark::Kind::Figure>, ""},
    {"_answer_figure", 3, 3, Pred, figure<Mark::Kind::AnswerFigure>, ""},
    {"_half_line", 2, 2, Pred, half_line, ""},
    {"_outside", 2, 2, Pred, side_label<Mark::Kind::Outside>, ""},
    {"_corner", 2, 2, Pred, side_label<Mark::Kind::Corner>, ""},
    {"_lower_label", 2, 2, Pred, side_label<Mark::Kind::LowerLabel>, ""},
    {"_upper_label", 2, 2, Pred, side_label<Mark::Kind::UpperLabel>, ""},
    {"_caption", 1, 1, Pred, caption, ""},
    {"_vertex", 1, 3, Pred, vertex, ""},
    {"_location", 3, 3, Pred, location, ""},
    {"_colour", 3, 3, Pred, colour, ""},
    {"_edge", 3, 3, Pred, edge, ""},
    {"_arc", 3, 3, Pred, arc, ""},
};

}  // namespace

std::span<const Builtin> picture_builtins() { return kBuiltins; }

}  // namespace gsolve::flatten
