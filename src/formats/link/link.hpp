#pragma once

#include <functional>
#include <optional>

#include "formats/assignments.hpp"
#include "formats/link/codec.hpp"
#include "gsolve/value.hpp"

/// Puzzles as the URLs of puzz.link. A link is only ever text: nothing here opens a connection.
namespace gsolve::formats {

/// Whether the text starts as a URL does.
bool is_link(std::string_view text);

void read_link(const Source& source, Assignments& out);

/// The name of the bundled model for the link's kind.
std::string model_of_link(const Source& source);

/// The values that any link for this bundled model gives, so that it follows the site's rules.
std::vector<std::pair<std::string, int64_t>> constants_of_links(std::string_view model);

/// Empty unless the value is a 2-D array of integers, and has some.
std::optional<Grid> as_grid(const Value& value);

/// `parameter` gives each 2-D parameter of the bundled model with that name.
std::string write_link(std::string_view model,
                       const std::function<std::optional<Grid>(const std::string&)>& parameter);

}  // namespace gsolve::formats
