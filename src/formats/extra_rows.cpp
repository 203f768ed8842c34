// Titles, units and totals, which would be read as one more thing.

#include <algorithm>
#include <cmath>

#include "formats/cell_kinds.hpp"
#include "formats/cell_numbers.hpp"
#include "formats/frame.hpp"
#include "support/error.hpp"

namespace gsolve::formats {
namespace {

bool sums_its_column(std::span<const Row> rows, size_t column, const CellNumbers& numbers) try {
  if (!is_number(rows.back()[column])) return false;
  const Decimal total = numbers.read(rows.back()[column], true);
  double sum = 0;
  for (const Row& row : rows.first(rows.size() - 1)) {
    if (column < row.size() && is_number(row[column]))
      sum += numbers.read(row[column], true).to_double();
  }
  // Each cell may have been rounded.
  const double slack = total.places == 0 ? 1e-6
                                         : 0.5 * static_cast<double>(rows.size()) *
                                               Decimal{1, total.places}.to_double();
  return sum != 0 && !total.is_infinite() && std::abs(sum - total.to_double()) <= slack;
} catch (const Error&) {
  return false;
}

}  // namespace

void note_titles(std::span<const Row> titles, Assignments& out) {
  if (titles.empty()) return;
  const auto line = titles[0][0].line();
  out.note(span_of(titles[0]),
           titles.size() == 1
               ? cat("skipping line ", line, ", which is a title or a header")
               : cat("skipping ", titles.size(), " lines from line ", line, ", which are titles"));
}

void drop_units_row(std::vector<Row>& rows, Assignments& out) {
  if (rows.size() < 2 || !is_empty(rows[0][0]) || std::ranges::any_of(rows[0], is_number) ||
      !is_label(rows[1][0]) || std::ranges::none_of(rows[1], is_number))
    return;
  out.note(span_of(rows[0]),
           cat("skipping line ", rows[0][0].line(), ", which has no name and no number"));
  rows.erase(rows.begin());
}

void drop_total_row(std::vector<Row>& rows, const TableArgument& argument, Assignments& out) {
  if (argument.skip_last || rows.size() < 2) return;
  const auto label = std::ranges::find_if_not(rows.back(), is_empty);
  if (label == rows.back().end() || !names_total(*label)) return;
  const CellNumbers numbers(rows, ',', argument);
  bool is_total = false;
  for (size_t column = 0; column < rows.back().size() && !is_total; ++column)
    is_total = sums_its_column(rows, column, numbers);
  if (!is_total) {
    throw Error(*label, "this row is called a total, but does not hold the sums of the others")
        .note(cat("to leave it out, give ", argument.with("skip_last=1"),
                  "; to read it, `skip_last=0`"));
  }
  out.note(*label, cat("skipping line ", label->line(), ", which is the total of the others"));
  rows.pop_back();
  while (rows.size() > 1 && is_empty_row(rows.back())) rows.pop_back();
}

}  // namespace gsolve::formats
