#pragma once

#include "DznParser.h"
#include "syntax/tree.hpp"

namespace gsolve::syntax {

/// Each adds one `Assign` statement to `tree` for each value in the file.
void read_dzn(DznParser::DataFileContext* file, Tree& tree);
void read_json(DznParser::JsonFileContext* file, Tree& tree);

void add_assignment(Tree& tree, Expr* name, Expr* value);

}  // namespace gsolve::syntax
