#pragma once

#include <span>

#include "formats/arguments.hpp"
#include "formats/cells.hpp"

namespace gsolve::formats {

/// Whether the text is a number, with any marks for decimals and thousands.
bool is_marked_number(std::string_view text);

/// Reads the numbers of a table. Where a mark may part thousands or decimals, as in `1.250`, the
/// other cells show which.
class CellNumbers {
 public:
  CellNumbers(std::span<const Row> rows, char separator, TableArgument argument);

  /// Throws an Error at the cell unless it is a number, or a blank that has a value.
  Decimal read(const Span& cell, bool expects_decimals) const;

 private:
  [[noreturn]] void refuse(const Span& cell) const;

  TableArgument argument_;
  char separator_;
  /// The decimal mark, or 0 if it is not known.
  char mark_;
};

}  // namespace gsolve::formats
