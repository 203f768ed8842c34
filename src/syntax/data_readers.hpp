#pragma once

#include "DznParser.h"
#include "syntax/tree.hpp"

namespace gsolve::syntax {

/// Each adds one `Assign` statement to `tree` for each value in the file.
void read_dzn(DznParser::DataFileContext* file, Tree& tree);
void read_json(DznParser::JsonFileContext* file, Tree& tree);

}  // namespace gsolve::syntax
