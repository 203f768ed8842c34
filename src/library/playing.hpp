#pragma once

#include "flatten/open_mark.hpp"
#include "gsolve/play.hpp"
#include "library/places.hpp"
#include "query/solutions.hpp"

namespace gsolve::library {

/// A model's picture, as something to fill in.
class Playing {
 public:
  explicit Playing(flatten::Instance& instance);

  const std::vector<Spot>& spots() const { return spots_; }
  /// One for each spot.
  const std::vector<Place>& places() const { return places_; }
  /// The puzzle with what is known of it. Empty if it has no picture.
  std::optional<Picture> draw(const query::Backbone& known) const;
  /// Facts that are of no spot, or that it cannot have, are left out.
  std::optional<Picture> draw(const std::vector<Fact>& facts) const;

 private:
  void choose_spots();

  flatten::Instance& instance_;
  std::vector<flatten::OpenMark> open_;
  std::optional<Picture> puzzle_;
  std::vector<Spot> spots_;
  std::vector<Place> places_;
};

}  // namespace gsolve::library
