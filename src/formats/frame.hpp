#pragma once

#include "formats/arguments.hpp"
#include "formats/assignments.hpp"
#include "formats/cells.hpp"

/// What stands round the values of a table: titles, labels, totals and margins.
namespace gsolve::formats {

struct Frame {
  /// They have one length.
  std::vector<Row> values;
  /// Each is empty, or has a label for each row or column.
  Row row_labels = {};
  Row column_labels = {};
  /// If empty cells are blanks: the rows and columns without the empty ones at the end.
  std::optional<std::pair<size_t, size_t>> used = {};
};

/// The rows must have some cell. If the values are words too, only an empty corner or a heading
/// that is the parameter's name shows that there are labels.
Frame frame_of(std::vector<Row> rows, const TableArgument& argument, const syntax::Request& request,
               bool has_words, Assignments& out);

/// The cells, without the lines and columns that the options skip.
Cells cells_of(const Source& source, const TableArgument& argument, const Budget& budget,
               bool has_header = false);

/// Drops a last row that is called a total, and holds the sums of the others. One that is only
/// called so is an Error, unless `skip_last` is given.
void drop_total_row(std::vector<Row>& rows, const TableArgument& argument, Assignments& out);

/// One note for all the rows that are skipped above the values, if there are any.
void note_titles(std::span<const Row> titles, Assignments& out);

/// Drops a first row that has no label and no number, above one that has both.
void drop_units_row(std::vector<Row>& rows, Assignments& out);

/// Advice for when a first line that was read as values may be none.
std::string skip_advice(const TableArgument& argument, const Span& cell);

}  // namespace gsolve::formats
