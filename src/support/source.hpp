#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "gsolve/error.hpp"

namespace gsolve {

/// A model or data text, as UTF-8 with `\n` line ends.
struct Source {
  std::string name;
  std::string text;
  bool is_library = false;
  int first_line = 1;
};

using SourcePtr = std::shared_ptr<const Source>;

/// A byte range of a source, which must outlive it.
struct Span {
  const Source* source = nullptr;
  uint32_t begin = 0;
  uint32_t end = 0;

  std::string_view text() const;
  int line() const;
  /// Counted in characters, from 1.
  int column() const;
  Position position() const;
  /// The numbered source line, with the span underlined.
  std::string excerpt() const;
  Span through(const Span& last) const { return {source, begin, last.end}; }
};

}  // namespace gsolve
