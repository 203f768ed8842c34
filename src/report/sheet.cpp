// A solution's values, laid out in rows and columns.

#include <algorithm>

#include "answer/text.hpp"
#include "gsolve/outcome.hpp"
#include "support/text.hpp"

namespace gsolve {
namespace {

using Kind = Value::Kind;

Value words(std::string text) { return {Kind::String, {std::move(text)}}; }

bool is_array(const NamedValue& shown) { return shown.value.kind() == Kind::Array; }

/// A column for each name, and a row for each of the indices that all the arrays have.
Sheet as_records(const std::vector<NamedValue>& values, const Value* first) {
  Sheet sheet;
  sheet.rows.resize(first != nullptr ? first->items().size() : 1);
  for (size_t i = 0; first != nullptr && i < first->items().size(); ++i)
    sheet.labels.push_back(first->indices_of(i)[0]);
  if (!sheet.labels.empty())
    sheet.label_heading = sheet.labels[0].text().empty() ? "index" : "name";
  for (const NamedValue& shown : values) {
    sheet.headings.push_back(words(shown.name));
    for (size_t i = 0; i < sheet.rows.size(); ++i)
      sheet.rows[i].push_back(is_array(shown) ? shown.value.items()[i] : shown.value);
  }
  return sheet;
}

Sheet as_grid(const Value& grid) {
  const auto columns = static_cast<size_t>(answer::extent_of(grid.index_sets()[1]));
  Sheet sheet;
  sheet.is_plain_grid = std::ranges::all_of(grid.index_sets(),
                                            [](const Value& axis) { return axis.items().empty(); });
  for (size_t i = 0; i < grid.items().size(); ++i) {
    if (i < columns) sheet.headings.push_back(grid.indices_of(i)[1]);
    if (i % columns == 0) {
      sheet.labels.push_back(grid.indices_of(i)[0]);
      sheet.rows.emplace_back();
    }
    sheet.rows.back().push_back(grid.items()[i]);
  }
  return sheet;
}

/// A row for each element of each name.
Sheet as_elements(const std::vector<NamedValue>& values) {
  size_t rank = 0;
  for (const NamedValue& shown : values) rank = std::max(rank, shown.value.index_sets().size());
  Sheet sheet{{words("name")}, {}};
  for (size_t axis = 1; axis <= rank; ++axis) sheet.headings.push_back(words(cat("index", axis)));
  sheet.headings.push_back(words("value"));
  for (const NamedValue& shown : values) {
    const Value name = words(shown.name);
    const std::span<const Value> items =
        is_array(shown) ? shown.value.items() : std::span(&shown.value, 1);
    for (size_t i = 0; i < items.size(); ++i) {
      std::vector<Value>& row = sheet.rows.emplace_back();
      if (is_array(shown)) row = shown.value.indices_of(i);
      row.insert(row.begin(), name);
      row.resize(1 + rank);
      row.push_back(items[i]);
    }
  }
  return sheet;
}

}  // namespace

Sheet to_sheet(const Solution& solution) {
  const std::vector<NamedValue>& values = solution.values;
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

}  // namespace gsolve
