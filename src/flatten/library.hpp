#pragma once

#include <string_view>
#include <vector>

#include "support/source.hpp"

namespace gsolve::flatten {

/// One `pred` or `func` of the library. Library files hold nothing else, and each definition starts
/// a line, so one is found by a scan and parsed only if it is called.
struct LibraryEntry {
  std::string_view name;
  size_t arity = 0;
  bool is_pred = false;
  /// What `import` calls its file. Empty for `stdlib/prelude/`, which needs no import.
  std::string_view module;
  SourcePtr source;
  size_t begin = 0;
  size_t end = 0;
  /// The name with its parameters.
  std::string_view heading;
  /// The comment lines above it.
  std::string_view comment;
};

const std::vector<LibraryEntry>& library();

}  // namespace gsolve::flatten
