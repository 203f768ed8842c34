#pragma once

#include <vector>

#include "support/budget.hpp"
#include "support/source.hpp"

/// A text as rows of cells, whatever parts them.
namespace gsolve::formats {

/// Each cell is without its quotes and the spaces around it.
using Row = std::vector<Span>;

/// The rows from the byte `begin` on. An empty line is a row with no cells.
std::vector<Row> split_into_cells(const Source& source, size_t begin, const Budget& budget);

/// Whether a cell is empty, `.` or `-`.
bool is_blank(const Span& cell);

}  // namespace gsolve::formats
