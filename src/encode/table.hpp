#pragma once

#include <functional>

#include "encode/gates.hpp"
#include "ir/term_store.hpp"

namespace gsolve::encode {

/// The literal that says that a column has a value.
using CellLiteral = std::function<Lit(size_t column, int64_t value)>;

/// If `guard` holds, the columns form one of the table's rows, or none of them.
void require_row(Formula& formula, const ir::Table& table, const CellLiteral& cell, Lit guard);
void forbid_rows(Formula& formula, const ir::Table& table, const CellLiteral& cell, Lit guard);

}  // namespace gsolve::encode
