#include "library/places.hpp"

#include <algorithm>

#include "data/collections.hpp"
#include "flatten/decimals.hpp"
#include "support/numbers.hpp"
#include "support/stack.hpp"

namespace gsolve::library {
namespace {

using Kind = data::Value::Kind;

void collect(flatten::Instance& instance, const Place& whole, std::vector<Place>& places) {
  guard_stack();
  const data::Value& value = whole.leaf;
  if (value.is_number()) {
    places.push_back(whole);
    if (!value.is_term()) places.back().fact.value = instance.detach(value);
  }
  if (!value.is(Kind::Array) && !value.is_tuple()) return;
  const data::Elements items(value, {});
  for (size_t i = 0; i < items.size(); ++i) {
    Place part{whole.fact, items[i]};
    const data::Value index =
        value.is_tuple() ? data::Value::of(static_cast<int64_t>(i) + 1) : value.array().index_of(i);
    for (size_t k = 0; k < (index.is_tuple() ? index.tuple_size() : 1); ++k)
      part.fact.index.push_back(instance.detach(index.is_tuple() ? index.part(k) : index));
    if (value.is(Kind::Array) && value.array().rank() == 2) {
      const size_t columns = value.array().extent(1);
      part.extents = {value.array().extent(0), columns};
      part.cell = {static_cast<int>(i / columns), static_cast<int>(i % columns)};
    } else if (index.is(Kind::Pair)) {
      part.cell = {static_cast<int>(index.first() - 1), static_cast<int>(index.second() - 1)};
    }
    collect(instance, part, places);
  }
}

}  // namespace

Fact Place::with(flatten::Instance& instance, int64_t value) const {
  return {
      fact.name, fact.index,
      instance.detach(flatten::from_units(data::Value::of(value, leaf.enum_id()), leaf.places()))};
}

std::optional<int64_t> Place::units_of(const flatten::Instance& instance,
                                       const Value& value) const {
  if (value.kind() == Value::Kind::String)
    return instance.enums().number_of(value.text(), leaf.enum_id());
  if (value.kind() != Value::Kind::Integer && value.kind() != Value::Kind::Decimal) return {};
  const std::optional<Decimal> number = value.kind() == Value::Kind::Integer
                                            ? Decimal{value.integer()}
                                            : decimal_number(value.to_dzn());
  if (!number || number->is_infinite() || number->places > leaf.places()) return {};
  return saturate(number->units_at(leaf.places()));
}

std::optional<Picture::Mark> Place::mark(const Picture& picture, Picture::Mark::Kind kind) const {
  if (drawn) return Picture::Mark{kind, drawn->cell, drawn->other, ""};
  if (!cell || !picture.has_grid) return {};
  const auto [rows, columns] = extents.value_or(std::pair(picture.rows, picture.columns));
  const Picture::Cell other{cell->row + picture.rows - static_cast<int>(rows),
                            cell->column + picture.columns - static_cast<int>(columns)};
  const int apart = std::abs(other.row - cell->row) + std::abs(other.column - cell->column);
  if (apart > 1 || std::min(cell->row, cell->column) < 0 || rows > picture.rows ||
      columns > picture.columns || other.row >= picture.rows || other.column >= picture.columns)
    return {};
  return Picture::Mark{kind, *cell, other, ""};
}

std::vector<Place> places_of(flatten::Instance& instance) {
  std::vector<Place> places;
  for (const auto& [name, value] : instance.shown_terms())
    collect(instance, {{name, {}, {}}, value}, places);
  return places;
}

PlacesByName places_by_name(const std::vector<Place>& places) {
  PlacesByName by_name;
  for (const Place& place : places) by_name[place.fact.place()] = &place;
  return by_name;
}

std::vector<Fact> given_facts(flatten::Instance& instance, const std::vector<Place>& places) {
  std::vector<Fact> facts;
  for (const auto& [name, value] : instance.given_for_shown()) {
    const std::vector<data::Value> leaves = data::leaves(value, {});
    const auto is_own = [&name = name](const Place& place) {
      return place.fact.name == name->text;
    };
    auto place = std::ranges::find_if(places, is_own);
    if (const auto count = std::ranges::count_if(places, is_own); count != std::ssize(leaves))
      throw Error(name->span, cat(code(name->text), " has ", counted(count, "value"),
                                  " in the model, but ", leaves.size(), " here"));
    for (const data::Value& leaf : leaves) {
      if (!leaf.is(Kind::Wildcard))
        facts.push_back({name->text, place->fact.index, instance.detach(leaf)});
      ++place;
    }
  }
  return facts;
}

}  // namespace gsolve::library
