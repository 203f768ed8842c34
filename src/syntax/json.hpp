#pragma once

#include "syntax/tree.hpp"

namespace gsolve::syntax {

/// Whether the text starts as an object or a list does, or the file's name says so.
bool is_json(const Source& source);

/// The value that is the whole text of the tree's source. An object is a Record, a list of nothing
/// but numbers a PlainArray, and `null` Unsupported. It also takes what MiniZinc and Python write:
/// `%` comments, a comma after a last element, `Infinity` and `NaN`.
Expr* parse_json(Tree& tree, const Budget& budget);

/// The value of a Record's key, or null.
Expr* json_member(const Expr& record, std::string_view key);

/// Throws unless it is a List or a PlainArray.
std::vector<Expr*> json_items(Tree& tree, const Expr& list);

}  // namespace gsolve::syntax
