#include "library/playing.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "library/puzzle_picture.hpp"

namespace gsolve::library {
namespace {

using Mark = Picture::Mark;
using Kind = Mark::Kind;

bool is_between_cells(Kind kind) {
  return kind == Kind::Line || kind == Kind::DoubleLine || kind == Kind::Wall;
}

std::string name_of(Kind kind) {
  switch (kind) {
    case Kind::Line: return "line";
    case Kind::DoubleLine: return "double_line";
    case Kind::Wall: return "wall";
    case Kind::Answer: return "number";
    case Kind::AnswerFigure: return "figure";
    case Kind::BlackCircle: return "black";
    case Kind::WhiteCircle: return "circle";
    default: return "shaded";
  }
}

Fact fact_of(const Mark& mark) {
  const auto index_of = [](Picture::Cell cell) {
    return std::vector{Value(int64_t{cell.row} + 1), Value(int64_t{cell.column} + 1)};
  };
  if (!is_between_cells(mark.kind)) return {name_of(mark.kind), index_of(mark.cell), {}};
  return {name_of(mark.kind),
          {Value(Value::Kind::Tuple, {.items = index_of(mark.cell)}),
           Value(Value::Kind::Tuple, {.items = index_of(mark.other)})},
          {}};
}

Mark drawn(const flatten::OpenMark& open, int64_t value, std::string text) {
  Mark mark = open.mark;
  mark.is_present = value != 0 || mark.kind == Kind::Answer;
  if (mark.kind == Kind::Answer) mark.text = value == 0 && open.hides_zero ? "·" : std::move(text);
  if (mark.kind == Kind::AnswerFigure && value > 0 && value <= std::ssize(open.figures))
    mark.text = open.figures[value - 1];
  if (mark.kind == Kind::AnswerFigure) mark.is_present = !mark.text.empty();
  // Only a shade's absence shows.
  if (mark.kind == Kind::Tint && value == 0) mark.kind = Kind::Shade;
  return mark;
}

}  // namespace

Playing::Playing(flatten::Instance& instance)
    : instance_(instance), puzzle_(drawn_unsolved(instance, &open_)) {
  if (!puzzle_) open_.clear();
  const bool has_numbers =
      std::ranges::any_of(open_, [](const auto& open) { return open.mark.kind == Kind::Answer; });
  // Borders that follow from the numbers need no drawing. Any others are the answer.
  if (has_numbers)
    std::erase_if(open_, [](const auto& open) { return open.mark.kind == Kind::Border; });
  for (flatten::OpenMark& open : open_) {
    if (open.mark.kind == Kind::Border) open.mark.kind = Kind::Wall;
  }
  choose_spots();
}

/// Of a cell's marks, the player makes the first.
void Playing::choose_spots() {
  std::set<std::pair<int, int>> cells;
  std::map<std::pair<ir::Term, Kind>, size_t> numbers;
  for (const flatten::OpenMark& open : open_) {
    Mark mark = open.mark;
    if (!is_between_cells(mark.kind)) {
      if (!cells.emplace(mark.cell.row, mark.cell.column).second) continue;
      mark.other = mark.cell;
    }
    const ir::Term term = open.value.partial().term;
    const auto [entry, is_new] = numbers.try_emplace({term, mark.kind}, spots_.size());
    if (is_new) {
      const IntSet domain = instance_.problem().store.domain(term);
      spots_.push_back({fact_of(mark), {}, {domain.intervals().begin(), domain.intervals().end()}});
      places_.push_back({.fact = spots_.back().fact, .leaf = open.value, .drawn = mark});
    }
    spots_[entry->second].marks.push_back(std::move(mark));
  }
}

std::optional<Picture> Playing::draw(const query::Backbone& known) const {
  std::optional<Picture> picture = puzzle_;
  if (!picture) return {};
  picture->is_partial = true;
  for (const flatten::OpenMark& open : open_) {
    const auto found = known.find(open.value.partial().term);
    if (found == known.end()) continue;
    const Value value = Place{{}, open.value}.with(instance_, found->second).value;
    picture->marks.push_back(drawn(open, found->second, value.to_dzn()));
  }
  return picture;
}

std::optional<Picture> Playing::draw(const std::vector<Fact>& facts) const {
  const PlacesByName by_name = places_by_name(places_);
  const ir::TermStore& store = instance_.problem().store;
  query::Backbone known;
  for (const Fact& fact : facts) {
    const auto found = by_name.find(fact.place());
    if (found == by_name.end()) continue;
    const ir::Term term = found->second->term();
    const std::optional<int64_t> units = found->second->units_of(instance_, fact.value);
    if (!units || !store.domain(term).contains(*units)) continue;
    known[term] = *units;
    if (store.is_boolean(term)) known.try_emplace(~term, 1 - *units);
  }
  return draw(known);
}

}  // namespace gsolve::library
