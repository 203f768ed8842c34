#include "syntax/plain_array.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "syntax/literals.hpp"

namespace gsolve::syntax {
namespace {

struct Element {
  size_t begin = 0;
  size_t end = 0;
  int64_t value = 0;
  bool is_float = false;
};

struct Extent {
  /// In bytes. It is 0 if the literal is not plain.
  size_t length = 0;
  int64_t rows = 0;
  int64_t width = 0;
};

class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) {}

  template <typename Visit>
  Extent scan(Visit visit) {
    const bool is_matrix = take("[|");
    if (!is_matrix && !take("[")) return {};
    const char closer = is_matrix ? '|' : ']';
    Extent extent;
    for (int64_t count = 1;; ++count) {
      const std::optional<Element> element = take_element();
      if (!element) return {};
      visit(*element);
      if (next() == ',') {
        ++at_;
        if (next() != closer) continue;
      }
      if (next() != closer || (extent.rows++ > 0 && count != extent.width)) return {};
      ++at_;
      extent.width = count;
      count = 0;
      if (is_matrix && !take("]")) continue;
      extent.length = at_;
      return extent;
    }
  }

 private:
  char peek(size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  static bool is_digit(char c) { return c >= '0' && c <= '9'; }

  bool take(std::string_view word) {
    if (!text_.substr(at_).starts_with(word)) return false;
    at_ += word.size();
    return true;
  }

  /// Skips spaces and comments.
  char next() {
    while (true) {
      const char c = peek();
      if (c == ' ' || c == '\n' || c == '\t') {
        ++at_;
      } else if (c == '%') {
        at_ = std::min(text_.find('\n', at_), text_.size());
      } else if (c == '/' && take("/*")) {
        at_ = std::min(text_.find("*/", at_), text_.size() - 2) + 2;
      } else if (c != '\xC2' || !take("\u00A0")) {
        return c;
      }
    }
  }

  /// Takes `lead` characters and the digits after them, if there are any.
  bool take_digits(size_t lead) {
    if (!is_digit(peek(lead))) return false;
    for (at_ += lead; is_digit(peek());) ++at_;
    return true;
  }

  std::optional<Element> take_element() {
    next();
    Element element{at_};
    const auto [end, failure] = std::from_chars(text_.begin() + at_, text_.end(), element.value);
    if (failure == std::errc()) {
      at_ = end - text_.begin();
      element.is_float = peek() == '.' && take_digits(1);
      if ((peek() == 'e' || peek() == 'E') &&
          take_digits(peek(1) == '-' || peek(1) == '+' ? 2 : 1)) {
        element.is_float = true;
      }
    } else if (take("true")) {
      element.value = 1;
    } else if (!take("false")) {
      return std::nullopt;
    }
    element.end = at_;
    return element;
  }

  std::string_view text_;
  size_t at_ = 0;
};

Span span_within(const Span& token, const Element& element) {
  return {token.source, static_cast<uint32_t>(token.begin + element.begin),
          static_cast<uint32_t>(token.begin + element.end)};
}

}  // namespace

size_t plain_array_length(std::string_view text) {
  return Scanner(text).scan([](const Element&) {}).length;
}

Expr* plain_array(Tree& tree, const Span& token) {
  std::vector<int64_t> numbers;
  std::optional<Span> first_float;
  const auto [length, rows, width] = Scanner(token.text()).scan([&](const Element& element) {
    if (element.is_float && !first_float) first_float = span_within(token, element);
    numbers.push_back(element.value);
  });
  if (first_float) return float_literal(tree, *first_float);
  Expr* array = tree.make(ExprKind::PlainArray, token);
  array->numbers = std::move(numbers);
  array->shape = token.text().starts_with("[|") ? std::vector{rows, width} : std::vector{width};
  return array;
}

Span plain_element(const Span& token, size_t position) {
  Span found = token;
  size_t seen = 0;
  Scanner(token.text()).scan([&](const Element& element) {
    if (seen++ == position) found = span_within(token, element);
  });
  return found;
}

}  // namespace gsolve::syntax
