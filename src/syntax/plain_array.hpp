#pragma once

#include <string_view>

#include "syntax/tree.hpp"

namespace gsolve::syntax {

/// The length of the `[1, 2]` or the rectangular `[|1, 2|3, 4|]` that `text` starts with, or 0 if
/// it holds anything but decimal numbers, Booleans, names, strings without escapes, and
/// comments. The grammar then reads it, and reports any fault.
size_t plain_array_length(std::string_view text);

/// The node for a token that plain_array_length accepted.
Expr* plain_array(Tree& tree, const Span& token);

/// Where an element of such a token was written.
Span plain_element(const Span& token, size_t position);

}  // namespace gsolve::syntax
