#pragma once

#include <memory>
#include <string>

#include "formats/arguments.hpp"
#include "support/budget.hpp"
#include "syntax/tree.hpp"

/// Data in the formats of its own field. Each reader yields what a `.dzn` file would.
namespace gsolve::formats {

/// A table for one parameter, or records. It is read as far as it can be without the model.
std::unique_ptr<syntax::Tree> parse_table(const SourcePtr& source, const TableArgument& argument,
                                          const Budget& budget);
std::shared_ptr<syntax::Supplier> table_supplier(const SourcePtr& source,
                                                 const TableArgument& argument);

/// Any other data: the text shows its format, or else the file's name does.
std::unique_ptr<syntax::Tree> parse_data(const SourcePtr& source, const Budget& budget);

/// Whether the name ends as that of a data file in some format does.
bool has_data_extension(std::string_view path);

/// The same for a spreadsheet.
bool is_table_name(std::string_view path);

/// The last solution in what the program has printed, as text or as JSON, or else any data.
std::unique_ptr<syntax::Tree> parse_solution(const SourcePtr& printed, const Budget& budget);

}  // namespace gsolve::formats
