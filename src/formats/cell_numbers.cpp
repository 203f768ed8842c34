#include "formats/cell_numbers.hpp"

#include <algorithm>
#include <set>

#include "formats/cell_kinds.hpp"
#include "formats/lines.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"

namespace gsolve::formats {
namespace {

constexpr std::string_view kDigits = "0123456789";

struct Written {
  /// Without the marks that surely part thousands.
  std::string text;
  /// What the number shows the decimal mark to be, or 0.
  char decimal_mark = 0;
  /// A mark in it that may be either, or 0.
  char doubtful_mark = 0;
};

/// Takes the mark out, unless some of them does not stand between groups of three digits.
bool drop_group_marks(std::string& text, std::string_view mark) {
  const size_t start = text.find_first_not_of("+-");
  size_t at = text.find(mark);
  if (at == std::string::npos) return true;
  if (at <= start || at > start + 3 || text[start] == '0') return false;
  std::string plain = text.substr(0, at);
  while (std::string_view(text).substr(at).starts_with(mark)) {
    const size_t begin = at + mark.size();
    at = std::min(text.find_first_not_of(kDigits, begin), text.size());
    if (at != begin + 3) return false;
    plain.append(text, begin, 3);
  }
  text = plain.append(text, at);
  return text.find(mark) == std::string::npos;
}

/// Japanese and Chinese keyboards type digits and marks from U+FF01 to U+FF3F.
std::string in_half_width(std::string_view text) {
  std::string plain;
  for (size_t at = 0; at < text.size(); ++at) {
    const bool is_wide = at + 2 < text.size() && text.substr(at).starts_with("\xEF\xBC");
    if (is_wide) at += 2;
    plain += is_wide ? static_cast<char>(text[at] - 0x60) : text[at];
  }
  return plain;
}

std::optional<Written> written_as(std::string_view cell) {
  Written number{in_half_width(cell)};
  std::string& text = number.text;
  if (text.starts_with("\u2212")) text.replace(0, 3, "-");
  const size_t length = text.size();
  if (text.find_first_not_of("0123456789.,+-") != std::string::npos) {
    for (const std::string_view mark : {" ", "\u00A0", "\u202F", "\u2009", "'", "\u2019"}) {
      if (!drop_group_marks(text, mark)) return {};
    }
  }
  if (const size_t last = text.find_last_of(".,"); last != std::string::npos) {
    const char mark = text[last];
    const char other = mark == '.' ? ',' : '.';
    number.decimal_mark = text.find(mark) == last ? mark : other;
    if (!drop_group_marks(text, number.decimal_mark == '.' ? "," : ".")) return {};
    if (text.size() == length && may_be_thousands(text))
      std::swap(number.decimal_mark, number.doubtful_mark);
  }
  return is_decimal(text) || decimal_number(text) ? std::optional(std::move(number)) : std::nullopt;
}

bool is_plain_integer(std::string_view text) {
  return !text.empty() && text.size() < 19 &&
         text.find_first_not_of(kDigits) == std::string_view::npos;
}

}  // namespace

bool is_marked_number(std::string_view text) { return is_plain_integer(text) || written_as(text); }

CellNumbers::CellNumbers(std::span<const Row> rows, char separator, TableArgument argument)
    : argument_(std::move(argument)), separator_(separator), mark_(argument_.decimal_mark) {
  if (mark_ != 0) return;
  std::set<char> shown;
  // A program that writes three decimals writes them on every number.
  bool are_all_padded = true;
  for (const Row& row : rows) {
    for (const Span& cell : row) {
      const bool is_plain = is_plain_integer(cell.text());
      const std::optional<Written> number = is_plain ? std::nullopt : written_as(cell.text());
      if (is_plain || number) are_all_padded &= cell.text().ends_with(".000");
      if (number && number->decimal_mark != 0) shown.insert(number->decimal_mark);
    }
  }
  if (shown.size() == 1) mark_ = *shown.begin();
  if (shown.empty() && are_all_padded) mark_ = '.';
}

Decimal CellNumbers::read(const Span& cell, bool expects_decimals) const {
  const std::string_view text = cell.text();
  if (is_plain_integer(text)) return {whole_number(text).value_or(0)};
  if (const auto truth = truth_of(cell)) return {*truth};
  if (is_blank(cell) && argument_.blank) return *argument_.blank;
  std::optional<Written> number = written_as(text);
  if (!number) refuse(cell);
  const char told = argument_.decimal_mark;
  if (told != 0 && number->decimal_mark != 0 && number->decimal_mark != told) {
    throw Error(cell,
                cat(code(text), " is no number with a decimal ", told == '.' ? "point" : "comma"));
  }
  const char doubtful = number->doubtful_mark;
  // Where commas part the cells, a point hardly parts thousands.
  const char mark =
      mark_ == 0 && separator_ == ',' && doubtful == '.' && expects_decimals ? '.' : mark_;
  if (doubtful != 0 && mark == 0) {
    const auto option = [&](bool is_decimal) {
      return argument_.with((doubtful == '.') == is_decimal ? "decimal=point" : "decimal=comma");
    };
    throw Error(cell, cat("the mark in ", code(text), " may part thousands or decimals"))
        .note(cat("for thousands give ", option(false), ", and for decimals ", option(true)));
  }
  if (doubtful != 0 && mark != doubtful) std::erase(number->text, doubtful);
  if (const std::optional<Decimal> value = decimal_number(number->text)) return *value;
  throw no_whole_number(cell, "a value");
}

void CellNumbers::refuse(const Span& cell) const {
  const std::string_view text = cell.text();
  if (is_blank(cell)) {
    throw Error(
        cell, is_empty(cell) ? "this cell is empty" : cat(code(text), " stands for an empty cell"))
        .note(cat("to put 0 in each such cell, give ", argument_.with("blank=0")));
  }
  Error error(cell, cat("expected a number, found ", code(text)));
  if (text.find_first_not_of("0123456789.-") == std::string_view::npos && !text.ends_with('-'))
    error.note("the cells of a row need a space, a comma or a tab between them");
  throw error;
}

}  // namespace gsolve::formats
