#include "formats/cell_kinds.hpp"

#include <algorithm>
#include <set>

#include "formats/lines.hpp"
#include "support/numbers.hpp"

namespace gsolve::formats {

bool is_empty(const Span& cell) { return cell.begin == cell.end; }
bool is_empty_row(const Row& row) { return std::ranges::all_of(row, is_empty); }

std::optional<int64_t> truth_of(const Span& cell) {
  const std::string word = cell.text().size() <= 5 ? in_capitals(cell.text()) : "";
  return word == "TRUE" || word == "FALSE" ? std::optional(word == "TRUE" ? 1 : 0) : std::nullopt;
}

bool is_number(const Span& cell) { return is_decimal(cell.text()) || truth_of(cell); }

bool is_label(const Span& cell) {
  constexpr std::string_view kMissing[] = {"NA", "N/A", "#N/A", "NAN", "NULL", "NONE", "INF"};
  const std::string text = in_capitals(cell.text());
  const auto is_letter = [](unsigned char c) {
    return (c >= 'A' && c <= 'Z') || (c >= 0xC3 && c != 0xE2);
  };
  if (is_number(cell) || std::ranges::count(kMissing, text) > 0 ||
      std::ranges::none_of(text, is_letter) || (text.starts_with('#') && text.ends_with('!')))
    return false;
  return text.find_first_of("0123456789+-") != 0 || text.find(' ') != std::string::npos;
}

bool are_headings(std::span<const Span> cells) {
  std::set<std::string_view> seen;
  for (const Span& cell : cells) {
    if (!is_empty(cell) && (!is_label(cell) || !seen.insert(cell.text()).second)) return false;
  }
  return !seen.empty();
}

bool are_counting(std::span<const Span> cells) {
  const int64_t first = cells.empty() ? -1 : whole_number(cells[0].text()).value_or(-1);
  if (first != 0 && first != 1) return false;
  for (size_t i = 0; i < cells.size(); ++i) {
    if (whole_number(cells[i].text()) != first + static_cast<int64_t>(i)) return false;
  }
  return cells.size() > 1;
}

bool may_be_thousands(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  const size_t mark = text.find_first_of(".,");
  return mark >= 1 && mark <= 3 && text.size() == mark + 4 && text[0] != '0' && is_decimal(text);
}

bool are_distinct_numbers(std::span<const Span> cells) {
  std::set<int64_t> seen;
  return std::ranges::all_of(cells, [&](const Span& cell) {
    const std::optional<int64_t> number = whole_number(cell.text());
    return number && seen.insert(*number).second;
  });
}

bool are_rising(std::span<const Span> cells) {
  return std::ranges::is_sorted(cells, {},
                                [](const Span& cell) { return whole_number(cell.text()); });
}

bool is_cut_from_thousands(const Span& cell) {
  const std::string_view text = cell.text();
  const std::string_view before = std::string_view(cell.source->text).substr(0, cell.begin);
  if (text.size() != 3 || text[0] != '0' || !before.ends_with(',')) return false;
  const size_t start = before.find_last_not_of("0123456789", before.size() - 2) + 1;
  return may_be_thousands(std::string_view(cell.source->text).substr(start, cell.end - start));
}

}  // namespace gsolve::formats
