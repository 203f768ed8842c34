#pragma once

#include <vector>

#include "gsolve/steps.hpp"

namespace gsolve {

/// Something in a model's picture that the data leaves open, for a player to decide.
struct Spot {
  /// With an open value. Its name says what is drawn, such as `line` or `number`, and its index has
  /// the cell or the two cells.
  Fact fact;
  /// All that it decides at once, as the stretches of one bridge. They are of one kind.
  std::vector<Picture::Mark> marks;
  /// 0 and 1, unless it is a number or one of several figures.
  std::vector<Interval> values;
};

}  // namespace gsolve
