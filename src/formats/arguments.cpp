#include "formats/arguments.hpp"

#include <algorithm>
#include <cctype>

#include "support/error.hpp"
#include "support/numbers.hpp"

namespace gsolve::formats {
namespace {

/// The two sides of `NAME=REST`.
std::optional<std::pair<std::string, std::string>> assignment_in(const std::string& text) {
  const size_t equals = text.find('=');
  const auto is_name = [](unsigned char c) { return isalnum(c) != 0 || c == '_'; };
  if (equals == 0 || equals == std::string::npos ||
      !std::ranges::all_of(text.substr(0, equals), is_name))
    return {};
  return std::pair(text.substr(0, equals), text.substr(equals + 1));
}

/// A later option counts, so that advice can be added at the end.
void set_option(TableArgument& table, const std::string& key, const std::string& value) {
  const auto refuse_value = [&](std::string_view wanted) {
    throw Error(cat(code(key), " needs ", wanted, ", not ", code(value)), Fault::Usage);
  };
  if (key == "blank") {
    table.blank = decimal_number(value);
    if (!table.blank) refuse_value("a number");
  } else if (key == "decimal") {
    if (value != "point" && value != "comma") refuse_value("`point` or `comma`");
    table.decimal_mark = value == "point" ? '.' : ',';
  } else if (key == "labels") {
    if (value != "yes" && value != "no") refuse_value("`yes` or `no`");
    table.has_labels = value == "yes";
  } else if (key == "skip" || key == "skip_columns" || key == "skip_last") {
    const std::optional<int64_t> count = whole_number(value);
    if (count.value_or(-1) < 0) refuse_value("a whole number");
    (key == "skip"        ? table.skip
     : key == "skip_last" ? table.skip_last
                          : table.skip_columns) = count;
  } else if (table.name.empty() || key == table.name) {
    table.columns[key] = value;
  } else {
    throw Error(cat("a table has no option ", code(key)), Fault::Usage)
        .note("it has `blank`, `decimal`, `labels`, `skip`, `skip_columns` and `skip_last`");
  }
}

}  // namespace

std::string TableArgument::heading_for(const std::string& parameter) const {
  const auto chosen = columns.find(parameter);
  return chosen != columns.end() ? chosen->second : parameter;
}

std::string TableArgument::with(std::string_view options) const {
  return cat("`", text.empty() ? path : text, ",", options, "`");
}

std::optional<TableArgument> as_table_argument(const std::string& argument) {
  const auto named = assignment_in(argument);
  TableArgument table{named ? named->first : "", named ? named->second : argument};
  table.text = argument;
  std::vector<std::pair<std::string, std::string>> options;
  for (size_t comma = 0; (comma = table.path.rfind(',')) != std::string::npos;) {
    const auto option = assignment_in(table.path.substr(comma + 1));
    if (!option) break;
    options.insert(options.begin(), *option);
    table.path.resize(comma);
  }
  if (!named && options.empty()) return {};
  for (const auto& [key, value] : options) set_option(table, key, value);
  return table;
}

}  // namespace gsolve::formats
