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
  enum Kind : uint8_t { Integer, Float, Name, String } kind = Integer;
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
  static bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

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
    const char first = next();
    Element element{at_};
    const auto [end, failure] = std::from_chars(text_.begin() + at_, text_.end(), element.value);
    if (failure == std::errc()) {
      at_ = end - text_.begin();
      if (peek() == '.' && take_digits(1)) element.kind = Element::Float;
      const size_t lead = peek(1) == '-' || peek(1) == '+' ? 2 : 1;
      if ((peek() == 'e' || peek() == 'E') && take_digits(lead)) element.kind = Element::Float;
    } else if (is_letter(first)) {
      while (is_letter(peek()) || is_digit(peek()) || peek() == '_') ++at_;
      const std::string_view word = text_.substr(element.begin, at_ - element.begin);
      element.value = word == "true" ? 1 : 0;
      if (word != "true" && word != "false") element.kind = Element::Name;
    } else if (take("\"")) {
      at_ = std::min(text_.find_first_of("\"\\\n", at_), text_.size());
      if (!take("\"")) return std::nullopt;
      element.kind = Element::String;
    } else {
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

Expr* node_for(Tree& tree, const Span& span, const Element& element) {
  if (element.kind == Element::Integer) return tree.make_integer(span, element.value);
  if (element.kind == Element::String)
    return tree.make_text(ExprKind::String, span, string_value(span));
  return tree.make_text(ExprKind::Name, span, std::string(span.text()));
}

}  // namespace

size_t plain_array_length(std::string_view text) {
  return Scanner(text).scan([](const Element&) {}).length;
}

Expr* plain_array(Tree& tree, const Span& token) {
  Expr* array = tree.make(ExprKind::PlainArray, token);
  std::optional<Span> first_float;
  bool has_text = false;
  const auto [length, rows, width] = Scanner(token.text()).scan([&](const Element& element) {
    if (element.kind == Element::Float && !first_float) first_float = span_within(token, element);
    has_text = has_text || element.kind >= Element::Name;
    array->numbers.push_back(element.value);
  });
  const bool is_matrix = token.text().starts_with("[|");
  array->shape = is_matrix ? std::vector{rows, width} : std::vector{width};
  if (first_float || has_text) array->numbers = std::vector<int64_t>();
  if (first_float) return float_literal(tree, *first_float);
  if (has_text) {
    array->kind = is_matrix ? ExprKind::Array : ExprKind::List;
    Scanner(token.text()).scan([&](const Element& element) {
      array->children.push_back(node_for(tree, span_within(token, element), element));
    });
  }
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
