#pragma once

#include <memory>

#include "support/budget.hpp"
#include "syntax/tree.hpp"

/// Each parser throws Error at the first fault, or UnfinishedInput if the text just ends early.
namespace gsolve::syntax {

std::unique_ptr<Tree> parse_model(const SourcePtr& source, const Budget& budget);

/// Parses the bytes from `begin` to `end` alone.
std::unique_ptr<Tree> parse_model_part(const SourcePtr& source, size_t begin, size_t end,
                                       const Budget& budget);

/// The result has one statement, whose value is the expression.
std::unique_ptr<Tree> parse_expression(const SourcePtr& source, const Budget& budget);

/// Parses `.dzn`.
std::unique_ptr<Tree> parse_data(const SourcePtr& source, const Budget& budget);

}  // namespace gsolve::syntax
