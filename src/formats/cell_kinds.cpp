#include "formats/cell_kinds.hpp"

#include <algorithm>
#include <set>

#include "formats/cell_numbers.hpp"
#include "formats/lines.hpp"
#include "support/numbers.hpp"

namespace gsolve::formats {

bool is_empty(const Span& cell) { return cell.begin == cell.end; }
bool is_empty_row(const Row& row) { return std::ranges::all_of(row, is_empty); }

std::optional<int64_t> truth_of(const Span& cell) {
  const std::string word = cell.text().size() <= 5 ? in_capitals(cell.text()) : "";
  return word == "TRUE" || word == "FALSE" ? std::optional(word == "TRUE" ? 1 : 0) : std::nullopt;
}

bool is_number(const Span& cell) { return is_marked_number(cell.text()) || truth_of(cell); }

bool is_label(const Span& cell) { return is_label_text(cell.text()); }

bool is_label_text(std::string_view written) {
  constexpr std::string_view kOthers[] = {"NA",   "N/A",  "#N/A", "NAN",
                                          "NULL", "NONE", "TRUE", "FALSE"};
  const std::string text = in_capitals(written);
  const auto is_letter = [](unsigned char c) {
    return (c >= 'A' && c <= 'Z') || (c >= 0xC3 && c != 0xE2);
  };
  if (std::ranges::none_of(text, is_letter) || is_marked_number(written) ||
      std::ranges::count(kOthers, text) > 0 || (text.starts_with('#') && text.ends_with('!')))
    return false;
  return text.find_first_of("0123456789+-") != 0 || text.find(' ') != std::string::npos;
}

bool names_total(const Span& cell) {
  constexpr std::string_view kWords[] = {"TOTAL", "TOTALS", "SUM",    "GRAND_TOTAL", "SUBTOTAL",
                                         "SUMME", "GESAMT", "TOTALE", "TOTAAL"};
  std::string key = heading_key(cell.text());
  if (key.ends_with(':')) key.pop_back();
  return std::ranges::count(kWords, key) > 0;
}

bool names_key(const Span& cell) {
  constexpr std::string_view kWords[] = {"ID", "INDEX", "KEY", "NO", "NO.", "NR", "NAME", "LABEL"};
  return std::ranges::count(kWords, heading_key(cell.text())) > 0;
}

bool are_edge_headings(std::string_view first, std::string_view second) {
  const std::string both = heading_key(cat(first, " ", second));
  return both == "FROM_TO" || both == "SOURCE_TARGET";
}

std::string heading_key(std::string_view heading) {
  std::string key = in_capitals(heading);
  std::ranges::replace_if(
      key, [](char c) { return c == ' ' || c == '-'; }, '_');
  return key;
}

bool are_headings(std::span<const Span> cells) {
  std::set<std::string_view> seen;
  for (const Span& cell : cells) {
    if (!is_empty(cell) && (!is_label(cell) || !seen.insert(cell.text()).second)) return false;
  }
  return !seen.empty();
}

bool are_counting(std::span<const Span> cells) {
  return are_consecutive(cells) && whole_number(cells[0].text()).value_or(-1) >> 1 == 0;
}

bool are_consecutive(std::span<const Span> cells) {
  const auto is_no_step = [](const Span& a, const Span& b) {
    const auto [first, second] = std::pair(whole_number(a.text()), whole_number(b.text()));
    return !first || !second || Wide{*first} + 1 != *second;
  };
  return cells.size() > 1 && std::ranges::adjacent_find(cells, is_no_step) == cells.end();
}

bool may_be_thousands(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  const size_t mark = text.find_first_of(".,");
  return mark >= 1 && mark <= 3 && text.size() == mark + 4 && text[0] != '0' && is_decimal(text);
}

bool are_same_numbers(std::span<const Span> some, std::span<const Span> others) {
  const auto numbers_in = [](std::span<const Span> cells) {
    std::set<int64_t> numbers;
    for (const Span& cell : cells) {
      if (const std::optional<int64_t> number = whole_number(cell.text())) numbers.insert(*number);
    }
    return numbers;
  };
  const std::set<int64_t> numbers = numbers_in(some);
  return numbers.size() == some.size() && some.size() == others.size() &&
         numbers == numbers_in(others);
}

bool are_rising(std::span<const Span> cells) {
  return std::ranges::is_sorted(cells, {},
                                [](const Span& cell) { return whole_number(cell.text()); });
}

bool is_cut_from_thousands(const Span& cell) {
  const std::string_view text = cell.text();
  const std::string_view before = std::string_view(cell.source->text).substr(0, cell.begin);
  if (text.size() != 3 || text[0] != '0' || before.size() < 2 ||
      (before.back() != ',' && before.back() != ' '))
    return false;
  const size_t start = before.find_last_not_of("0123456789", before.size() - 2) + 1;
  return may_be_thousands(cat(before.substr(start, before.size() - 1 - start), ",", text));
}

}  // namespace gsolve::formats
