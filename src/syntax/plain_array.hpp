#pragma once

#include <string_view>

#include "syntax/tree.hpp"

namespace gsolve::syntax {

/// The length of the plain literal that `text` starts with, or 0. That is a set of decimal
/// integers, or a rectangular array of up to three dimensions whose elements are decimal numbers,
/// names, strings without escapes, or ranges, sets or lists of integers. The grammar reads any
/// other, and reports its faults.
size_t plain_array_length(std::string_view text);

/// The same, but only for a list of integers and Booleans.
size_t integer_list_length(std::string_view text);

/// The node for a token that either of those accepted.
Expr* plain_array(Tree& tree, const Span& token);

/// Where an element of such a token was written.
Span plain_element(const Span& token, size_t position);

}  // namespace gsolve::syntax
