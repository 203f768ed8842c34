// A solution as a spreadsheet.

#include <algorithm>

#include "answer/text.hpp"
#include "gsolve/outcome.hpp"
#include "support/text.hpp"

namespace gsolve {
namespace {

using Kind = Value::Kind;
using Row = std::vector<std::string>;

/// A spreadsheet would run text that starts as a formula does, unless an apostrophe comes first.
std::string text_cell(std::string text) {
  const size_t first = text.find_first_not_of(" \n");
  if (first != std::string::npos &&
      std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos)
    text = cat('\'', text);
  if (text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string cell_of(const Value& value) {
  if (value.is_open()) return "";
  if (!value.text().empty() || value.kind() == Kind::String) return text_cell(value.text());
  const bool is_number = value.kind() == Kind::Integer || value.kind() == Kind::Decimal;
  return is_number && value.to_dzn() != "-inf" ? value.to_dzn() : text_cell(value.to_dzn());
}

bool is_array(const NamedValue& shown) { return shown.value.kind() == Kind::Array; }

/// A column for each name, and a row for each of the indices that all the arrays have.
std::vector<Row> as_records(const std::vector<NamedValue>& values, const Value* first) {
  std::vector<Row> rows(1 + (first != nullptr ? first->items().size() : 1));
  for (size_t i = 0; first != nullptr && i < first->items().size(); ++i) {
    const Value index = first->indices_of(i)[0];
    if (i == 0) rows[0] = {index.text().empty() ? "index" : "name"};
    rows[i + 1] = {cell_of(index)};
  }
  for (const NamedValue& shown : values) {
    rows[0].push_back(text_cell(shown.name));
    for (size_t i = 1; i < rows.size(); ++i)
      rows[i].push_back(cell_of(is_array(shown) ? shown.value.items()[i - 1] : shown.value));
  }
  return rows;
}

/// With labels, if either dimension has names.
std::vector<Row> as_grid(const Value& grid) {
  const auto columns = static_cast<size_t>(answer::extent_of(grid.index_sets()[1]));
  const bool has_labels = std::ranges::any_of(
      grid.index_sets(), [](const Value& axis) { return !axis.items().empty(); });
  std::vector<Row> rows;
  if (has_labels) rows.push_back({""});
  for (size_t i = 0; i < grid.items().size(); ++i) {
    if (has_labels && i < columns) rows[0].push_back(cell_of(grid.indices_of(i)[1]));
    if (i % columns == 0) rows.push_back(has_labels ? Row{cell_of(grid.indices_of(i)[0])} : Row());
    rows.back().push_back(cell_of(grid.items()[i]));
  }
  return rows;
}

/// A row for each element of each name.
std::vector<Row> as_elements(const std::vector<NamedValue>& values) {
  size_t rank = 0;
  for (const NamedValue& shown : values) rank = std::max(rank, shown.value.index_sets().size());
  std::vector<Row> rows{{"name"}};
  for (size_t axis = 1; axis <= rank; ++axis) rows[0].push_back(cat("index", axis));
  rows[0].emplace_back("value");
  for (const NamedValue& shown : values) {
    const std::span<const Value> items =
        is_array(shown) ? shown.value.items() : std::span(&shown.value, 1);
    for (size_t i = 0; i < items.size(); ++i) {
      Row& row = rows.emplace_back(Row{text_cell(shown.name)});
      for (const Value& index : is_array(shown) ? shown.value.indices_of(i) : std::vector<Value>())
        row.push_back(cell_of(index));
      row.resize(1 + rank);
      row.push_back(cell_of(items[i]));
    }
  }
  return rows;
}

std::vector<Row> rows_of(const std::vector<NamedValue>& values) {
  const auto first = std::ranges::find_if(values, is_array);
  if (first == values.end()) return as_records(values, nullptr);
  const std::span<const Value> axes = first->value.index_sets();
  if (axes.size() == 2 && values.size() == 1) return as_grid(first->value);
  const auto fits = [&](const NamedValue& shown) {
    return !is_array(shown) || std::ranges::equal(shown.value.index_sets(), axes);
  };
  return axes.size() == 1 && std::ranges::all_of(values, fits) ? as_records(values, &first->value)
                                                               : as_elements(values);
}

}  // namespace

std::string to_csv(const Solution& solution) {
  std::string text;
  for (const Row& row : rows_of(solution.values)) text += join(row, ",") + '\n';
  return text;
}

}  // namespace gsolve
