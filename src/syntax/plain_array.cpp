#include "syntax/plain_array.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "support/numbers.hpp"
#include "syntax/literals.hpp"

namespace gsolve::syntax {
namespace {

struct Element {
  /// From Name on, an element needs a node of its own. Inner is a list or a set of integers.
  enum Kind : uint8_t { Integer, Float, Name, String, Range, Inner };

  size_t begin = 0;
  size_t end = 0;
  Kind kind = Integer;
  int64_t value = 0;
  /// A range's upper bound.
  int64_t last = 0;
};

using Shape = std::vector<int64_t>;

class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) {}

  /// Visits each element, and returns the literal's shape, which is empty if it is not plain.
  template <typename Visit>
  Shape scan(Visit visit) {
    if (take("[|")) {
      if (next() == '|') return layers(visit);
      return rows(visit, [this] { return take("]"); });
    }
    const bool is_set = take("{");
    if (!is_set && !take("[")) return {};
    const int64_t count = is_set ? integers('}', visit) : row(']', visit);
    return count > 0 ? Shape{count} : Shape();
  }

  size_t position() const { return at_; }

 private:
  /// Takes items up to and including `closer`, and returns their number, or 0 at a fault.
  template <typename TakeItem>
  int64_t sequence(char closer, TakeItem take_item) {
    for (int64_t count = 1; take_item(); ++count) {
      if (next() == ',') {
        ++at_;
        if (next() != closer) continue;
      }
      if (next() != closer) break;
      ++at_;
      return count;
    }
    return 0;
  }

  template <typename Visit>
  int64_t integers(char closer, Visit visit) {
    return sequence(closer, [&] {
      next();
      Element element{at_};
      if (!take_integer(element.value)) return false;
      element.end = at_;
      visit(element);
      return true;
    });
  }

  template <typename Visit>
  int64_t row(char closer, Visit visit) {
    return sequence(closer, [&] {
      const std::optional<Element> element = take_element();
      if (element) visit(*element);
      return element.has_value();
    });
  }

  template <typename Visit, typename IsLast>
  Shape rows(Visit visit, IsLast is_last) {
    const int64_t width = row('|', visit);
    if (width == 0) return {};
    for (int64_t count = 1;; ++count) {
      if (is_last()) return {count, width};
      if (row('|', visit) != width) return {};
    }
  }

  template <typename Visit>
  Shape layers(Visit visit) {
    Shape first;
    for (int64_t count = 1; next() == '|' && take("|"); ++count) {
      const Shape layer = rows(visit, [this] { return next() == ',' || next() == '|'; });
      if (count == 1) first = layer;
      if (layer.empty() || layer != first) break;
      if (take("|]")) return {count, layer[0], layer[1]};
      if (!take(",")) break;
    }
    return {};
  }

  bool take_integer(int64_t& value) {
    const auto [end, failure] =
        std::from_chars(text_.data() + at_, text_.data() + text_.size(), value);
    if (failure == std::errc()) at_ = end - text_.data();
    return failure == std::errc();
  }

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

  bool take_float_tail() {
    const bool has_fraction = peek() == '.' && take_digits(1);
    const size_t lead = peek(1) == '-' || peek(1) == '+' ? 2 : 1;
    return ((peek() == 'e' || peek() == 'E') && take_digits(lead)) || has_fraction;
  }

  std::optional<Element> take_element() {
    const char first = next();
    Element element{at_};
    if (take_integer(element.value)) {
      if (peek() == '.' && take("..")) {
        if (!take_integer(element.last)) return std::nullopt;
        element.kind = Element::Range;
      } else if (take_float_tail()) {
        element.kind = Element::Float;
      }
    } else if (first == '[' || first == '{') {
      ++at_;
      const bool is_empty_set = first == '{' && take("}");
      if (!is_empty_set && integers(first == '[' ? ']' : '}', [](const Element&) {}) == 0) {
        return std::nullopt;
      }
      element.kind = Element::Inner;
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
  switch (element.kind) {
    case Element::Name: return tree.make_text(ExprKind::Name, span, std::string(span.text()));
    case Element::String: return tree.make_text(ExprKind::String, span, string_value(span));
    case Element::Float: return float_literal(tree, span);
    case Element::Inner: return plain_array(tree, span);
    case Element::Range: {
      Expr* range = tree.make(ExprKind::Set, span);
      range->numbers = std::vector{element.value, element.last};
      range->op = Operator::Range;
      return range;
    }
    default: return tree.make_integer(span, element.value);
  }
}

}  // namespace

size_t plain_array_length(std::string_view text) {
  Scanner scanner(text);
  return scanner.scan([](const Element&) {}).empty() ? 0 : scanner.position();
}

size_t integer_list_length(std::string_view text) {
  if (!text.starts_with('[')) return 0;
  Scanner scanner(text);
  bool is_integral = true;
  const Shape shape = scanner.scan([&](const Element& element) {
    is_integral = is_integral && element.kind == Element::Integer;
  });
  return is_integral && shape.size() == 1 ? scanner.position() : 0;
}

Expr* plain_array(Tree& tree, const Span& token) {
  const bool is_set = token.text().starts_with('{');
  Expr* array = tree.make(is_set ? ExprKind::Set : ExprKind::PlainArray, token);
  bool needs_nodes = false;
  array->shape = Scanner(token.text()).scan([&](const Element& element) {
    const std::optional<Decimal> number = element.kind == Element::Float
                                              ? decimal_number(span_within(token, element).text())
                                              : Decimal{element.value};
    needs_nodes = needs_nodes || element.kind >= Element::Name || !number;
    if (!needs_nodes) array->numbers.push_back(*number);
  });
  if (!needs_nodes) return array;
  array->numbers = {};
  array->kind = array->shape.size() > 1 ? ExprKind::Array : ExprKind::List;
  Scanner(token.text()).scan([&](const Element& element) {
    array->children.push_back(node_for(tree, span_within(token, element), element));
  });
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
