#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "support/error.hpp"

/// What users of MiniZinc, Picat and other languages type out of habit, and our way of writing it.
namespace gsolve::syntax {

constexpr const char* kComprehensionAdvice =
    "a comprehension is written `[e : i in s, j in t, condition]`";
constexpr const char* kFullStopAdvice = "a statement ends with `;`, and not with `.` or `,`";

/// The syntax error with advice, and perhaps at a better place. `tokens` are the model's, at least
/// as far as the fault. More text cannot mend what this explains.
std::optional<Error> explained_by_habit(std::span<const Span> tokens, const Error& error);

/// For a word that means nothing here. Null if it is none of another language's.
const char* advice_on_word(std::string_view word);

/// Whether the text is a `.` that ends its line, but for a comment.
bool is_full_stop(const Span& span);

bool is_reserved(std::string_view word);

}  // namespace gsolve::syntax
