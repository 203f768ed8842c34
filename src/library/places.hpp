#pragma once

#include <map>

#include "flatten/instance.hpp"
#include "gsolve/steps.hpp"

namespace gsolve::library {

/// One number among a model's shown values.
struct Place {
  /// Its value is open, unless that is known from the start.
  Fact fact;
  data::Value leaf;
  /// Those of the array that it is in, if that has two dimensions.
  std::optional<std::pair<int64_t, int64_t>> extents = {};
  /// In that array, from 0; or its index less (1, 1), if that is a pair.
  std::optional<Picture::Cell> cell = {};
  /// If it is a spot: where that is.
  std::optional<Picture::Mark> drawn = {};

  ir::Term term() const { return leaf.partial().term; }
  /// The fact that its term has this value.
  Fact with(flatten::Instance& instance, int64_t value) const;
  /// The value that its term has if the place has this one. Empty if there can be none.
  std::optional<int64_t> units_of(const flatten::Instance& instance, const Value& value) const;
  /// Where it lies on the picture's grid: in a cell, or midway between two.
  std::optional<Picture::Mark> mark(const Picture& picture, Picture::Mark::Kind kind) const;
};

std::vector<Place> places_of(flatten::Instance& instance);

using PlacesByName = std::map<std::string, const Place*>;
PlacesByName places_by_name(const std::vector<Place>& places);

/// The facts that the model's start and its data give of shown names. `_` and `null` give none.
std::vector<Fact> given_facts(flatten::Instance& instance, const std::vector<Place>& places);

}  // namespace gsolve::library
