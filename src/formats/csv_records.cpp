// Records from a spreadsheet with a header.

#include <algorithm>
#include <set>

#include "formats/cell_kinds.hpp"
#include "formats/cell_numbers.hpp"
#include "formats/frame.hpp"
#include "formats/records.hpp"
#include "support/error.hpp"

namespace gsolve::formats {
namespace {

/// The first row of words that is about as wide as the table. Those above it are titles.
std::vector<Row>::iterator find_header(std::vector<Row>& rows) {
  const size_t usual = count_filled(rows[rows.size() / 2]);
  for (auto row = rows.begin(); row != rows.end(); ++row) {
    const size_t words = std::ranges::count_if(*row, is_label);
    const size_t count = count_filled(*row);
    const bool is_comment =
        row->front().text().starts_with("# ") || row->front().text().starts_with('%');
    // pandas gives its index no heading.
    const bool lacks_one = count + 1 == usual && is_empty(row->front()) && count < row->size();
    const bool groups_the_next =
        row + 1 != rows.end() && count_filled(row[1]) >= usual && are_headings(row[1]);
    const bool is_wide =
        count >= usual || (count > 1 && 2 * count > usual && !groups_the_next) || lacks_one;
    if (is_wide && !is_comment) return 2 * words >= count ? row : rows.end();
    if (words == 0) break;
  }
  return rows.end();
}

void check_widths(const Row& header, std::span<const Row> rows, char separator) {
  size_t width = header.size();
  while (is_empty(header[width - 1])) --width;
  for (const Row& row : rows) {
    const auto last = std::find_if_not(row.rbegin(), row.rend(), is_empty);
    const auto length = static_cast<size_t>(row.rend() - last);
    if (length <= width && (separator != ' ' || length == width)) continue;
    Error error(span_of(row),
                cat("this row has ", counted(length, "cell"), ", but the header has ", width));
    if (separator == ',' || separator == ' ') {
      error.note(cat("a name or a number with a ", separator == ',' ? "comma" : "space",
                     " in it, for thousands or decimals too, needs double quotes round it"));
    }
    throw error;
  }
}

}  // namespace

bool read_csv_records(const Source& source, const TableArgument& argument, Assignments& out) {
  auto [rows, separator] = cells_of(source, argument, out.budget, true);
  std::erase_if(rows, is_empty_row);
  const auto found = rows.empty() ? rows.end() : find_header(rows);
  if (found == rows.end()) return false;
  note_titles({rows.begin(), found}, out);
  const Row header = std::move(*found);
  rows.erase(rows.begin(), found + 1);
  if (rows.empty()) throw Error(span_of(header), "there are no rows under this header");
  check_widths(header, rows, separator);
  drop_units_row(rows, out);
  drop_total_row(rows, argument, out);
  out.admit(span_of(header), std::ssize(rows), std::ssize(header));

  Records records;
  std::set<std::string> headings;
  for (size_t c = 0; c < header.size(); ++c) {
    out.budget.poll();
    Column column{{text_of(header[c]), header[c]}, {}};
    for (const Row& row : rows) {
      const Span cell = c < row.size() ? row[c] : Span{&source, row.back().end, row.back().end};
      column.cells.push_back({text_of(cell), cell});
    }
    const auto has_text = [](const syntax::Label& cell) { return !cell.text.empty(); };
    if (is_empty(header[c]) && std::ranges::none_of(column.cells, has_text)) continue;
    if (!headings.insert(column.heading.text).second && !is_empty(header[c]))
      throw Error(header[c], cat("there are two columns ", code(column.heading.text)));
    records.things.columns.push_back(std::move(column));
  }
  records.number_in = [numbers = CellNumbers(rows, separator, argument)](const syntax::Label& cell,
                                                                         bool expects_decimals) {
    return numbers.read(cell.span, expects_decimals);
  };
  supply_records({std::move(records)}, argument, out);
  return true;
}

}  // namespace gsolve::formats
