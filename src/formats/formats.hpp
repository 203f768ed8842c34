#pragma once

#include <memory>
#include <optional>
#include <string>

#include "support/budget.hpp"
#include "syntax/tree.hpp"

/// Data in the formats of its own field. Each reader yields what a `.dzn` file would.
namespace gsolve::formats {

/// What `NAME=FILE,blank=V,skip=N,skip_columns=N` says.
struct TableArgument {
  std::string name;
  std::string path;
  std::optional<int64_t> blank = {};
  std::optional<int64_t> skip = {};
  std::optional<int64_t> skip_columns = {};
};

/// Empty if the argument does not start with a name and `=`.
std::optional<TableArgument> as_table_argument(const std::string& argument);

std::unique_ptr<syntax::Tree> parse_table(const SourcePtr& source, const TableArgument& argument,
                                          const Budget& budget);

/// Any other data: the text shows its format, or else the file's name does.
std::unique_ptr<syntax::Tree> parse_data(const SourcePtr& source, const Budget& budget);

/// Whether the name ends as that of a data file in some format does.
bool has_data_extension(std::string_view path);

/// The last solution in what the program has printed, as text or as JSON, or else any data.
std::unique_ptr<syntax::Tree> parse_solution(const SourcePtr& printed, const Budget& budget);

}  // namespace gsolve::formats
