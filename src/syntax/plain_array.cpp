#include "syntax/plain_array.hpp"

#include <charconv>

namespace gsolve::syntax {
namespace {

/// Returns the literal's length or 0, and fills in `array` if there is one.
size_t scan(std::string_view text, Expr* array) {
  const bool is_matrix = text.starts_with("[|");
  size_t at = is_matrix ? 2 : 1;
  const auto next = [&] {
    while (at < text.size() && (text[at] == ' ' || text[at] == '\n' || text[at] == '\t')) ++at;
    return at < text.size() ? text[at] : '\0';
  };
  int64_t rows = 0;
  int64_t width = 0;
  for (int64_t count = 1;; ++count) {
    next();
    int64_t value = 0;
    const auto [end, failure] = std::from_chars(text.begin() + at, text.end(), value);
    if (failure != std::errc()) return 0;
    if (array != nullptr) array->numbers.push_back(value);
    at = end - text.begin();

    const char closer = is_matrix ? '|' : ']';
    if (next() == ',') {
      ++at;
      if (next() != closer) continue;
    }
    if (next() != closer || (rows++ > 0 && count != width)) return 0;
    ++at;
    width = count;
    count = 0;
    if (is_matrix && !text.substr(at).starts_with(']')) continue;
    if (array != nullptr) array->shape = is_matrix ? std::vector{rows, width} : std::vector{width};
    return is_matrix ? at + 1 : at;
  }
}

}  // namespace

size_t plain_array_length(std::string_view text) {
  return text.starts_with('[') ? scan(text, nullptr) : 0;
}

Expr* plain_array(Tree& tree, const Span& token) {
  Expr* array = tree.make(ExprKind::PlainArray, token);
  scan(token.text(), array);
  return array;
}

}  // namespace gsolve::syntax
