#pragma once

#include <functional>
#include <optional>

#include "formats/assignments.hpp"
#include "formats/link/codec.hpp"
#include "gsolve/value.hpp"

/// Puzzles as the URLs of puzz.link. A link is only ever text: nothing here opens a connection.
namespace gsolve::formats {

/// Whether the text starts as a URL does, or as a link to a puzzle with no scheme.
bool is_link(std::string_view text);

void read_link(const Source& source, Assignments& out);

/// The name of the bundled model for the link's kind.
std::string model_of_link(const Source& source);

/// The values that any link for this bundled model gives, so that it follows the site's rules.
std::vector<std::pair<std::string, int64_t>> constants_of_links(std::string_view model);

/// The value of the model's parameter with this name, if it has one.
using Parameters = std::function<std::optional<Value>(const std::string&)>;

std::string write_link(std::string_view model, const Parameters& parameter);

}  // namespace gsolve::formats
