#pragma once

#include <string>

#include "support/source.hpp"

namespace gsolve::library {

/// The comment that names a statement's rule: the one at its end, or the nearest above it with no
/// empty line between. Empty if there is none.
std::string rule_name_at(const Span& statement);

}  // namespace gsolve::library
