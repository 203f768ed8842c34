#include "formats/lines.hpp"

#include <cctype>
#include <cmath>

#include "support/error.hpp"
#include "support/numbers.hpp"

namespace gsolve::formats {

Words Lines::next() {
  const std::string_view text = source_.text;
  Words words;
  const auto gap = [&] { return text[at_] == ':' ? 1 : space_length(text.substr(at_)); };
  while (at_ < text.size() && (text[at_] != '\n' || words.empty())) {
    if (const size_t length = text[at_] == '\n' ? 1 : gap()) {
      at_ += length;
      continue;
    }
    const uint32_t begin = at_;
    while (at_ < text.size() && text[at_] != '\n' && gap() == 0) ++at_;
    words.push_back({&source_, begin, at_});
  }
  return words;
}

Span Lines::end() const {
  const auto last = static_cast<uint32_t>(source_.text.find_last_not_of(" \t\n") + 1);
  return {&source_, last, last};
}

size_t space_length(std::string_view text) {
  if (text.empty() || (text[0] > ' ' && text[0] < 0x7F)) return 0;
  for (const std::string_view space : {" ", "\t", "\f", "\u00A0", "\u202F", "\uFEFF"}) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

int64_t integer_at(const Span& word, std::string_view what) {
  const std::string_view text = word.text();
  // `1,000` may be one or a thousand.
  const bool has_comma = text.find(',') != std::string_view::npos;
  if (const auto value = whole_number(text); value && !has_comma) return *value;
  if (is_decimal(text) && !has_comma) throw no_whole_number(word, what);
  throw Error(word, cat("expected ", what, ", found ", code(text)));
}

Error no_whole_number(const Span& word, std::string_view what) {
  const std::string_view text = word.text();
  if (std::abs(real_number(text).value_or(0x1p63)) >= 0x1p63)
    return {word, cat("integer overflow: ", code(text), " does not fit in 64 bits")};
  return {word, cat(what, " must be a whole number, but is ", code(text))};
}

int64_t integer_at(const Span& word, std::string_view what, int64_t least, int64_t most) {
  const std::optional<int64_t> value = whole_number(word.text());
  if (value && *value >= least && *value <= most) return *value;
  throw Error(word,
              cat("expected ", what, " from ", least, most == INT64_MAX ? " up" : cat(" to ", most),
                  ", found ", code(word.text())));
}

Decimal number_at(const Span& word, std::string_view what) {
  if (const std::optional<Decimal> number = number_without_comma(word.text())) return *number;
  return {integer_at(word, what)};
}

Decimal amount_at(const Span& word, std::string_view what) {
  const std::optional<Decimal> number = decimal_number(word.text());
  return number && number->units >= 0 ? number_at(word, what) : Decimal{integer_at(word, what, 0)};
}

double coordinate_at(const Span& word) {
  constexpr double kFarthest = 1e12;
  const std::optional<double> value = real_number(word.text());
  if (!value || word.text().find(',') != std::string_view::npos)
    throw Error(word, cat("expected a coordinate such as `12.5`, found ", code(word.text())));
  if (std::abs(*value) > kFarthest)
    throw Error(word, cat("the coordinate ", code(word.text()), " is too large to be exact"));
  return *value;
}

void require_words(const Words& words, size_t count, std::string_view form) {
  if (words.size() == count) return;
  const Span line = words.front().through(words.back());
  throw Error(line, cat("expected `", form, "`, found ", code(line.text())));
}

}  // namespace gsolve::formats
