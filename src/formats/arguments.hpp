#pragma once

#include <map>
#include <optional>
#include <string>

#include "support/decimal.hpp"

namespace gsolve::formats {

/// What `NAME=FILE,OPTION=VALUE` says of a table, or `FILE,OPTION=VALUE` of records.
struct TableArgument {
  /// Empty for records.
  std::string name;
  std::string path;
  std::optional<Decimal> blank = {};
  std::optional<int64_t> skip = {};
  std::optional<int64_t> skip_columns = {};
  std::optional<int64_t> skip_last = {};
  std::optional<bool> has_labels = {};
  /// `.` or `,`, or 0 if it is not given.
  char decimal_mark = 0;
  /// By parameter: the heading of the column that fills it.
  std::map<std::string, std::string> columns = {};
  /// The argument as it was given.
  std::string text = {};

  /// That of the column which fills the parameter: the chosen one, or else its name.
  std::string heading_for(const std::string& parameter) const;
  /// The argument with more options, in backticks, for advice.
  std::string with(std::string_view options) const;
};

/// Empty if the argument neither starts with a name and `=`, nor ends with an option.
std::optional<TableArgument> as_table_argument(const std::string& argument);

}  // namespace gsolve::formats
