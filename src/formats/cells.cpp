#include "formats/cells.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

#include "formats/cell_kinds.hpp"
#include "formats/cell_numbers.hpp"
#include "formats/formats.hpp"
#include "formats/lines.hpp"
#include "support/error.hpp"

namespace gsolve::formats {
namespace {

constexpr char kSpaces = ' ';

class Splitter {
 public:
  Splitter(const Source& source, size_t begin, char separator)
      : source_(source), text_(source.text), at_(begin), separator_(separator) {}

  bool is_done() const { return at_ >= text_.size(); }
  bool has_open_quote() const { return open_quote_.source != nullptr; }
  const Span& open_quote() const { return open_quote_; }

  Row next_row(const Budget& budget) {
    Row row;
    for (skip_spaces(); !is_at_line_end();) {
      row.push_back(take_cell());
      budget.admit_elements(row.size());
      if (separator_ == kSpaces || is_at_line_end()) continue;
      ++at_;
      skip_spaces();
      if (is_at_line_end()) row.push_back(span(at_, at_));
    }
    ++at_;
    return row;
  }

 private:
  Span span(size_t begin, size_t end) const {
    return {&source_, static_cast<uint32_t>(begin), static_cast<uint32_t>(end)};
  }
  bool is_at_line_end() const { return is_done() || text_[at_] == '\n'; }
  size_t space() const {
    return is_done() || (separator_ == '\t' && text_[at_] == '\t')
               ? 0
               : space_length(text_.substr(at_));
  }
  bool is_at_cell_end() const {
    return is_at_line_end() || (separator_ == kSpaces ? space() > 0 : text_[at_] == separator_);
  }
  void skip_spaces() {
    while (const size_t length = space()) at_ += length;
  }

  /// Goes past the closing quote. Two together stand for one.
  void skip_quoted() {
    size_t close = at_;
    do {
      close = text_.find('"', close + 1);
    } while (close != std::string_view::npos && text_.substr(++close).starts_with('"'));
    if (close == std::string_view::npos && !has_open_quote()) open_quote_ = span(at_, at_ + 1);
    at_ = std::min(close, text_.size());
  }

  Span take_cell() {
    size_t begin = at_;
    if (text_[at_] == '"') skip_quoted();
    const size_t quoted_end = at_;
    size_t end = at_;
    while (!is_at_cell_end()) {
      const size_t length = space();
      at_ += std::max<size_t>(length, 1);
      if (length == 0) end = at_;
    }
    skip_spaces();
    if (end == quoted_end && end >= begin + 2) {
      for (++begin, --end; begin < end && text_[begin] == ' ';) ++begin;
      while (begin < end && text_[end - 1] == ' ') --end;
    }
    return span(begin, end);
  }

  const Source& source_;
  std::string_view text_;
  size_t at_;
  char separator_;
  Span open_quote_;
};

/// How well a separator does on the first rows: by the fewest rows that have any digit in a cell
/// that is no number, and then by the most rows that are as long as the one before. A row may start
/// with a label such as `Stop 12`, if it `may_be_labelled`.
std::pair<int, int> score_of(Splitter splitter, bool may_be_labelled, const Budget& budget) {
  constexpr int kMostRows = 200;
  const auto is_muddled = [](const Span& cell) {
    return has_digit(cell) && !is_marked_number(cell.text());
  };
  std::pair<int, int> score;
  size_t width = 0;
  for (int i = 0; i < kMostRows && !splitter.is_done(); ++i) {
    const Row row = splitter.next_row(budget);
    const bool has_label = may_be_labelled && row.size() > 1 && is_label(row[0]);
    if (std::any_of(row.begin() + (has_label ? 1 : 0), row.end(), is_muddled)) --score.first;
    if (row.size() > 1 && std::exchange(width, row.size()) == row.size()) ++score.second;
  }
  return score;
}

/// Whether each line is one name, which spaces must not part: `New York`.
bool is_list_of_names(const Source& source, size_t begin, const Budget& budget) {
  const std::string_view text = std::string_view(source.text).substr(begin);
  if (text.find_first_of("0123456789;\t,|") != std::string_view::npos ||
      std::ranges::none_of(text, [](unsigned char c) { return std::isalpha(c) != 0; }))
    return false;
  if (source.name.ends_with(".csv")) return true;
  Splitter splitter(source, begin, kSpaces);
  for (size_t width = 0; !splitter.is_done();) {
    budget.poll();
    const size_t cells = splitter.next_row(budget).size();
    if (cells > 0 && width > 0 && cells != width) return true;
    width = std::max(width, cells);
  }
  return false;
}

char find_separator(const Source& source, size_t begin, const Budget& budget, bool has_words) {
  if (is_list_of_names(source, begin, budget)) return ',';
  char best = kSpaces;
  std::pair<int, int> best_score{INT32_MIN, 0};
  for (const char separator : {';', '\t', ',', '|', kSpaces}) {
    if (separator != kSpaces && source.text.find(separator, begin) == std::string::npos) continue;
    std::pair<int, int> score = score_of({source, begin, separator},
                                         separator != ',' || is_table_name(source.name), budget);
    // Words may have digits, but a row of them has as many cells as the header.
    if (has_words && separator == kSpaces && best != kSpaces) break;
    if (has_words) std::swap(score.first, score.second);
    // Spaces would read `1,2` as one number, and part the words of a name.
    const bool is_better = separator == kSpaces ? score.first > best_score.first &&
                                                      (score.second > 0 || best_score.second == 0)
                                                : score > best_score;
    if (!is_better) continue;
    best = separator;
    best_score = score;
  }
  return best;
}

}  // namespace

bool is_blank(const Span& cell) {
  const std::string_view text = cell.text();
  return text.empty() || text == "." || text == "-";
}

bool has_digit(const Span& cell) {
  return cell.text().find_first_of("0123456789") != std::string_view::npos;
}

size_t count_filled(const Row& row) { return row.size() - std::ranges::count_if(row, is_empty); }

size_t widest(std::span<const Row> rows) {
  size_t most = 0;
  for (const Row& row : rows) most = std::max(most, row.size());
  return most;
}

void drop_columns(std::span<Row> rows, size_t count) {
  for (Row& row : rows) {
    if (row.empty()) continue;
    const Span end{row.back().source, row.back().end, row.back().end};
    row.erase(row.begin(), row.begin() + static_cast<ptrdiff_t>(std::min(count, row.size())));
    if (row.empty()) row.push_back(end);
  }
}

std::string text_of(const Span& cell) {
  std::string text;
  const std::string_view written = cell.text();
  for (size_t at = 0; at < written.size(); ++at) {
    // It looks like a space, so two labels must not differ by it.
    const bool is_no_break_space = written.substr(at).starts_with("\u00A0");
    if (is_no_break_space || written.substr(at).starts_with("\"\"")) ++at;
    text += is_no_break_space ? ' ' : written[at];
  }
  return text;
}

syntax::Labels labels_of(const Row& cells) {
  syntax::Labels labels;
  labels.reserve(cells.size());
  for (const Span& cell : cells) labels.push_back({text_of(cell), cell});
  return labels;
}

Cells split_into_cells(const Source& source, size_t begin, const Budget& budget, bool has_words) {
  // Excel reads such a first line, so programs write one for it.
  const std::string_view first = std::string_view(source.text).substr(begin, 6);
  const bool is_told = first.size() == 6 && first.starts_with("sep=") && first[5] == '\n';
  const char separator = is_told ? first[4] : find_separator(source, begin, budget, has_words);
  Splitter splitter(source, begin + (is_told ? 6 : 0), separator);
  std::vector<Row> rows;
  for (size_t cells = 0; !splitter.is_done();) {
    budget.poll();
    cells += rows.emplace_back(splitter.next_row(budget)).size();
    budget.admit_elements(std::max(cells, rows.size()));
  }
  if (splitter.has_open_quote()) throw Error(splitter.open_quote(), "this quote is never closed");
  return {std::move(rows), separator};
}

}  // namespace gsolve::formats
