#pragma once

#include "formats/link/codec.hpp"

namespace gsolve::formats {

/// A line of `models/links.txt`.
struct Kind {
  std::string model;
  /// The first is the one to write.
  std::vector<std::string> names;
  /// Each letter is a flag that changes no rule.
  std::string harmless_flags;
  std::vector<Part> parts;
};

const std::vector<Kind>& kinds();

}  // namespace gsolve::formats
