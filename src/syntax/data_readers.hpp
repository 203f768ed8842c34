#pragma once

#include "DznParser.h"
#include "syntax/tree.hpp"

namespace gsolve::syntax {

/// Adds one `Assign` statement to `tree` for each value in the file.
void read_dzn(DznParser::DataFileContext* file, Tree& tree);

}  // namespace gsolve::syntax
