#pragma once

#include <string>
#include <vector>

#include "data/value.hpp"
#include "gsolve/picture.hpp"

namespace gsolve::flatten {

/// A mark that a `draw` block could not make, as it rests on one open term.
struct OpenMark {
  Picture::Mark mark;
  /// Whether the mark is there, the number that it shows, or the number of its figure.
  data::Value value;
  std::vector<std::string> figures = {};
  /// For a number that may not be written at all, which is taken to be when it is 0.
  bool hides_zero = false;
};

}  // namespace gsolve::flatten
