// A solution as a spreadsheet.

#include "gsolve/outcome.hpp"
#include "support/text.hpp"

namespace gsolve {
namespace {

using Kind = Value::Kind;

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

std::string line_of(std::optional<std::string> label, const std::vector<Value>& values) {
  std::vector<std::string> cells;
  cells.reserve(values.size() + 1);
  if (label) cells.push_back(std::move(*label));
  for (const Value& value : values) cells.push_back(cell_of(value));
  return join(cells, ",") + '\n';
}

}  // namespace

std::string to_csv(const Solution& solution) {
  const Sheet sheet = to_sheet(solution);
  const bool has_labels = !sheet.is_plain_grid && !sheet.labels.empty();
  std::string text;
  if (!sheet.is_plain_grid)
    text = line_of(has_labels ? std::optional(sheet.label_heading) : std::nullopt, sheet.headings);
  for (size_t i = 0; i < sheet.rows.size(); ++i)
    text +=
        line_of(has_labels ? std::optional(cell_of(sheet.labels[i])) : std::nullopt, sheet.rows[i]);
  return text;
}

}  // namespace gsolve
