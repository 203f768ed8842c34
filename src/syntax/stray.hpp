#pragma once

#include "support/error.hpp"

namespace gsolve::syntax {

/// The error for a character that starts no token, with what the writer may have meant.
Error stray_character(const Span& span);

}  // namespace gsolve::syntax
