#include "syntax/literals.hpp"

#include <algorithm>
#include <charconv>
#include <optional>
#include <span>

#include "support/arithmetic.hpp"
#include "support/decode.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"

namespace gsolve::syntax {
namespace {

std::optional<int64_t> read_integer(std::string_view digits, bool negative) {
  const char marker = digits.size() > 2 ? digits[1] : '0';
  const int base = marker == 'x' || marker == 'X' ? 16 : marker == 'o' ? 8 : marker == 'b' ? 2 : 10;
  if (base != 10) digits.remove_prefix(2);
  uint64_t size = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), size, base).ec != std::errc())
    return {};
  const Wide value = negative ? -Wide{size} : Wide{size};
  if (value != saturate(value)) return {};
  return saturate(value);
}

std::string too_large(const Span& token) {
  return cat("integer overflow: ", code(token.text()), " does not fit in 64 bits");
}

/// Reads exactly `count` hexadecimal digits off the front of `rest`.
std::optional<char32_t> take_hex(std::string_view& rest, size_t count) {
  uint32_t value = 0;
  if (rest.size() < count) return {};
  const char* end = rest.data() + count;
  if (std::from_chars(rest.data(), end, value, 16).ptr != end) return {};
  rest.remove_prefix(count);
  return value;
}

/// Reads a run of bytes such as `\xC3\xA9` or `\303\251` off the front of `rest`.
std::string take_bytes(std::string_view& rest) {
  std::string bytes;
  while (rest.size() > 1 && rest[0] == '\\') {
    const bool is_hex = rest[1] == 'x';
    const std::string_view digits = is_hex ? rest.substr(2, 2) : rest.substr(1, 3);
    uint8_t byte = 0;
    const auto [end, failure] =
        std::from_chars(digits.data(), digits.data() + digits.size(), byte, is_hex ? 16 : 8);
    if (failure != std::errc()) break;
    bytes += static_cast<char>(byte);
    rest.remove_prefix(end - rest.data());
  }
  return bytes;
}

std::optional<char32_t> take_escape(std::string_view& rest) {
  constexpr std::string_view kLetters = "ntrbfe\"'\\/";
  constexpr std::string_view kMeanings = "\n\t\r\b\f\x1B\"'\\/";
  const char letter = rest.front();
  rest.remove_prefix(1);
  if (const size_t at = kLetters.find(letter); at != std::string_view::npos) return kMeanings[at];
  if (letter != 'u') return {};
  const auto unit = take_hex(rest, 4);
  if (!unit || *unit < 0xD800 || *unit > 0xDFFF) return unit;
  // JSON spells a character past U+FFFF as two surrogates.
  if (*unit > 0xDBFF || !rest.starts_with("\\u")) return {};
  rest.remove_prefix(2);
  const auto low = take_hex(rest, 4);
  if (!low || *low < 0xDC00 || *low > 0xDFFF) return {};
  return 0x10000 + ((*unit - 0xD800) << 10) + (*low - 0xDC00);
}

struct Row {
  std::vector<Expr*> labels;
  std::vector<Expr*> elements;
  Span span;
  /// Whether the row is only the comma between two layers of a 3-D literal.
  bool parts_layers = false;

  bool is_blank() const { return labels.empty() && elements.empty(); }
};

std::vector<Row> split_rows(const std::vector<MatrixPiece>& pieces) {
  std::vector<Row> rows(1);
  bool after_element = false;
  for (const auto& [element, span] : pieces) {
    Row& row = rows.back();
    if (element != nullptr) {
      row.span = row.is_blank() ? span : row.span.through(span);
      row.elements.push_back(element);
    } else if (span.text() == "|") {
      rows.emplace_back().span = span;
    } else if (span.text() == ":" && after_element && row.elements.size() == 1) {
      row.labels.push_back(row.elements.back());
      row.elements.clear();
    } else if (span.text() == "," && row.is_blank() && rows.size() > 2 && rows[0].is_blank()) {
      row.parts_layers = true;
    } else if (span.text() == ":" || !after_element) {
      throw Error(span, cat("expected a value, found ", code(span.text())));
    }
    after_element = element != nullptr;
  }
  return rows;
}

Expr* rectangle(Tree& tree, const Span& span, std::span<const Row> rows) {
  Expr* array = tree.make(ExprKind::Array, span);
  const size_t width = rows.empty() ? 0 : rows[0].elements.size();
  for (size_t i = 0; i < rows.size(); ++i) {
    const std::vector<Expr*>& elements = rows[i].elements;
    if (elements.size() != width) {
      throw Error(rows[i].span, cat("row ", i + 1, " has ", counted(elements.size(), "value"),
                                    ", but row 1 has ", width));
    }
    array->children.insert(array->children.end(), elements.begin(), elements.end());
  }
  array->shape = {static_cast<int64_t>(rows.size()), static_cast<int64_t>(width)};
  return array;
}

Expr* layered(Tree& tree, const Span& span, std::span<const Row> rows) {
  Expr* array = tree.make(ExprKind::Array, span);
  array->shape = {0, 0, 0};
  if (std::ranges::all_of(rows, &Row::is_blank)) return array;
  for (size_t begin = 0, end = 0; begin < rows.size(); begin = ++end) {
    for (; end < rows.size() && !rows[end].is_blank(); ++end) {
      if (!rows[end].labels.empty()) throw Error(rows[end].span, "a 3-D literal takes no labels");
    }
    if (end < rows.size() && end + 1 < rows.size() && !rows[end].parts_layers) {
      throw Error(rows[end].span, "expected `,` between the layers of a 3-D literal");
    }
    if (begin == end) continue;
    const Expr* layer = rectangle(tree, span, rows.subspan(begin, end - begin));
    const std::vector<int64_t> shape{array->shape[0] + 1, layer->shape[0], layer->shape[1]};
    if (shape[0] > 1 && (shape[1] != array->shape[1] || shape[2] != array->shape[2])) {
      throw Error(rows[begin].span,
                  cat("layer ", shape[0], " is ", shape[1], " by ", shape[2], ", but layer 1 is ",
                      array->shape[1], " by ", array->shape[2]));
    }
    array->shape = shape;
    array->children.insert(array->children.end(), layer->children.begin(), layer->children.end());
  }
  return array;
}

}  // namespace

int64_t integer_value(const Span& token, bool negative) {
  if (const auto value = read_integer(token.text(), negative)) return *value;
  throw Error(token, too_large(token));
}

Expr* integer_literal(Tree& tree, const Span& token, bool negative) {
  if (const auto value = read_integer(token.text(), negative)) {
    return tree.make_integer(token, *value);
  }
  return tree.make_text(ExprKind::Unsupported, token, too_large(token));
}

Expr* float_literal(Tree& tree, const Span& token) {
  const std::optional<Decimal> value = decimal_number(token.text());
  if (!value) {
    return tree.make_text(ExprKind::Unsupported, token,
                          is_decimal(token.text())
                              ? too_large(token)
                              : cat("gsolve cannot use the number ", code(token.text())));
  }
  // Even `2.0` is no Integer, so that `0.0..2.0` can be refused as a domain.
  Expr* number = tree.make(ExprKind::Decimal, token);
  number->numbers.push_back(*value);
  return number;
}

std::string string_value(const Span& token) {
  std::string_view rest = token.text().substr(1, token.text().size() - 2);
  std::string value;
  while (!rest.empty()) {
    if (const std::string bytes = take_bytes(rest); !bytes.empty()) {
      value += repair_utf8(bytes);
      continue;
    }
    const char next = rest.front();
    const auto at = static_cast<uint32_t>(token.end - 1 - rest.size());
    rest.remove_prefix(1);
    if (next != '\\') {
      value += next;
    } else if (const auto point = take_escape(rest)) {
      value += to_utf8(*point);
    } else {
      throw Error({token.source, at, at + 1}, "unknown escape in a string")
          .note("a backslash is written `\\\\`");
    }
  }
  return value;
}

Expr* matrix_literal(Tree& tree, const Span& span, const std::vector<MatrixPiece>& pieces) {
  const std::vector<Row> all_rows = split_rows(pieces);
  std::span<const Row> rows = all_rows;
  if (rows.size() > 1 && rows[0].is_blank()) return layered(tree, span, rows.subspan(1));
  if (rows.back().is_blank()) rows = rows.first(rows.size() - 1);

  Expr* column_labels = tree.make(ExprKind::List, span);
  if (!rows.empty() && rows[0].elements.empty()) {
    column_labels->children = rows[0].labels;
    rows = rows.subspan(1);
  }
  Expr* row_labels = tree.make(ExprKind::List, span);
  for (const Row& row : rows) {
    if (row.labels.size() > 1 || row.labels.size() != rows[0].labels.size()) {
      throw Error(row.span, "either every row has one label, or none has");
    }
    if (!row.labels.empty()) row_labels->children.push_back(row.labels[0]);
  }
  Expr* array = rectangle(tree, span, rows);
  if (row_labels->children.empty() && column_labels->children.empty()) return array;
  return tree.make_text(ExprKind::Call, span, "$labelled", {array, row_labels, column_labels});
}

}  // namespace gsolve::syntax
