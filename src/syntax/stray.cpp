#include "syntax/stray.hpp"

#include <cstdio>

namespace gsolve::syntax {
namespace {

struct Lookalike {
  char32_t point;
  const char* name;
  const char* replacement;
};

// What word processors put in place of the characters that were typed.
constexpr Lookalike kLookalikes[] = {
    {0x201C, "typographic quote", "\""},    {0x201D, "typographic quote", "\""},
    {0x201E, "typographic quote", "\""},    {0x00AB, "typographic quote", "\""},
    {0x00BB, "typographic quote", "\""},    {0x2018, "typographic quote", "'"},
    {0x2019, "typographic quote", "'"},     {0x2212, "typographic minus sign", "-"},
    {0x2013, "typographic en dash", "-"},   {0x2014, "typographic em dash", "-"},
    {0x2010, "typographic hyphen", "-"},    {0x2011, "typographic hyphen", "-"},
    {0x2026, "typographic ellipsis", ".."}, {0x00D7, "multiplication sign", "*"},
};

/// For what Picat and MiniZinc users type out of habit.
const char* advice_for(const Span& span) {
  constexpr std::pair<std::string_view, const char*> kAdvice[] = {
      {"#\\=", "disequality is `#!=`"},
      {"/\\", "conjunction is `#/\\` on constraints, and `and` on known values"},
      {"\\/", "disjunction is `#\\/` on constraints, and `or` on known values"},
      {"&", "conjunction is `#/\\` on constraints, `and` on known values, and `bit_and` on bits"},
      {"^", "a power is `**`, and exclusive or is `#^` or `bit_xor`"},
      {"$", "no `$` is needed: an objective is written `solve min(e);` or `solve max(e);`"},
      {"!", "negation is `#~` on constraints, and `not` on known values"},
  };
  const std::string_view rest = std::string_view(span.source->text).substr(span.begin);
  for (const auto& [start, advice] : kAdvice) {
    if (rest.starts_with(start)) return advice;
  }
  return nullptr;
}

}  // namespace

Error stray_character(const Span& span) {
  const std::string_view character =
      first_character(std::string_view(span.source->text).substr(span.begin));
  if (character == "\"") return {span, "this string is not closed on its line"};
  const char32_t point = code_point(character);
  char number[16];
  std::snprintf(number, sizeof number, "U+%04X", static_cast<unsigned>(point));
  for (const Lookalike& known : kLookalikes) {
    if (known.point != point) continue;
    return Error(span, cat("unexpected ", known.name, " ", code(character), " (", number, ")"))
        .note(cat("type a plain ", code(known.replacement), " instead"));
  }
  if (const char* advice = advice_for(span)) {
    return Error(span, cat("unexpected character ", code(character))).note(advice);
  }
  if (point < ' ' || point == 0x7F) return {span, cat("unexpected control character ", number)};
  return {span, cat("unexpected character ", code(character),
                    point < 0x80 ? "" : cat(" (", number, ")"))};
}

}  // namespace gsolve::syntax
