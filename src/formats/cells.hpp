#pragma once

#include <span>
#include <vector>

#include "support/budget.hpp"
#include "support/source.hpp"
#include "syntax/imported.hpp"

/// A text as rows of cells, whatever parts them.
namespace gsolve::formats {

/// Each cell is without its quotes and the spaces around it.
using Row = std::vector<Span>;

struct Cells {
  /// An empty line is a row with no cells.
  std::vector<Row> rows;
  /// A space stands for any run of spaces and tabs.
  char separator;
};

/// Those from the byte `begin` on. If it `has_words` in any column, spaces part the cells only
/// where nothing else does.
Cells split_into_cells(const Source& source, size_t begin, const Budget& budget, bool has_words);

inline Span span_of(const Row& row) { return row.front().through(row.back()); }
size_t widest(std::span<const Row> rows);
/// Takes the first cells off each row. One that loses all its cells is still a row.
void drop_columns(std::span<Row> rows, size_t count);

/// With one quote for each two.
std::string text_of(const Span& cell);
syntax::Labels labels_of(const Row& cells);

/// Whether a cell is empty, `.` or `-`.
bool is_blank(const Span& cell);
bool has_digit(const Span& cell);
size_t count_filled(const Row& row);

}  // namespace gsolve::formats
