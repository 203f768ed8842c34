#include "syntax/flatzinc_scanner.hpp"

#include <algorithm>

#include "support/error.hpp"
#include "syntax/plain_array.hpp"
#include "syntax/stray.hpp"

namespace gsolve::syntax {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool is_space(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\f'; }

}  // namespace

size_t FlatZincScanner::end_of_number(size_t begin) {
  const auto skip = [this](size_t from, std::string_view digits) {
    return std::min(text_.find_first_not_of(digits, from), text_.size());
  };
  constexpr std::string_view kDecimal = "0123456789";
  kind_ = Kind::Integer;
  if (at(begin) == '0' && (at(begin + 1) == 'x' || at(begin + 1) == 'o')) {
    const size_t end =
        skip(begin + 2, at(begin + 1) == 'x' ? "0123456789abcdefABCDEF" : "01234567");
    if (end > begin + 2) return end;
  }
  size_t end = skip(begin, kDecimal);
  const size_t whole_end = end;
  if (at(end) == '.' && is_digit(at(end + 1))) end = skip(end + 1, kDecimal);
  if (at(end) == 'e' || at(end) == 'E') {
    const size_t digits = end + (at(end + 1) == '+' || at(end + 1) == '-' ? 2 : 1);
    if (is_digit(at(digits))) end = skip(digits, kDecimal);
  }
  if (end != whole_end) kind_ = Kind::Float;
  return end;
}

size_t FlatZincScanner::end_of_string(size_t begin) const {
  for (size_t i = begin + 1; i < text_.size() && text_[i] != '\n'; ++i) {
    if (text_[i] == '"') return i + 1;
    if (text_[i] == '\\' && at(i + 1) != '\n') ++i;
  }
  throw stray_character({token_.source, static_cast<uint32_t>(begin), token_.begin + 1});
}

Span FlatZincScanner::take() {
  const Span taken = token_;
  size_t end = taken_end_ = token_.end;
  while (is_space(at(end)) || at(end) == '%')
    end = at(end) == '%' ? std::min(text_.find('\n', end), text_.size()) : end + 1;
  token_.begin = static_cast<uint32_t>(end);
  const char first = at(end);
  if (end == text_.size()) {
    kind_ = Kind::End;
  } else if (is_letter(first)) {
    kind_ = Kind::Name;
    while (is_letter(at(end)) || is_digit(at(end))) ++end;
  } else if (is_digit(first) || (first == '-' && is_digit(at(end + 1)))) {
    end = end_of_number(first == '-' ? end + 1 : end);
  } else if (first == '"') {
    kind_ = Kind::String;
    end = end_of_string(end);
  } else {
    kind_ = Kind::Mark;
    end += (first == ':' || first == '.') && at(end + 1) == first ? 2 : 1;
  }
  token_.end = static_cast<uint32_t>(end);
  return taken;
}

bool FlatZincScanner::take_plain_list() {
  const size_t length = integer_list_length(text_.substr(token_.begin));
  if (length == 0) return false;
  token_.end = token_.begin + static_cast<uint32_t>(length);
  take();
  return true;
}

void FlatZincScanner::expect(std::string_view wanted) {
  if (!take_if(wanted)) fail(code(wanted));
}

Span FlatZincScanner::expect(Kind wanted, std::string_view description) {
  if (kind_ != wanted) fail(description);
  return take();
}

void FlatZincScanner::fail(std::string_view expected) const {
  const Span gap{token_.source, taken_end_, taken_end_};
  if (kind_ == Kind::End) throw Error(gap, cat("expected ", expected, ", but the text ends here"));
  if (kind_ == Kind::Mark && std::string_view("()[]{},;:=.").find(text()[0]) == std::string::npos)
    throw stray_character(token_);
  if (expected == "`;`" && gap.through(token_).text().find('\n') != std::string::npos)
    throw Error(gap, "expected `;` at the end of this statement");
  throw Error(token_, cat("expected ", expected, ", found ", code(text())));
}

}  // namespace gsolve::syntax
