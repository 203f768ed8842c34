#include "formats/cells.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

#include "formats/lines.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"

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
/// that is no number, and then by the most rows that are as long as the one before.
std::pair<int, int> score_of(Splitter splitter, const Budget& budget) {
  constexpr int kMostRows = 200;
  const auto is_muddled = [](const Span& cell) {
    return cell.text().find_first_of("0123456789") != std::string_view::npos &&
           !is_decimal(cell.text());
  };
  std::pair<int, int> score;
  size_t width = 0;
  for (int i = 0; i < kMostRows && !splitter.is_done(); ++i) {
    const Row row = splitter.next_row(budget);
    if (std::ranges::any_of(row, is_muddled)) --score.first;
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

char find_separator(const Source& source, size_t begin, const Budget& budget) {
  if (is_list_of_names(source, begin, budget)) return ',';
  char best = kSpaces;
  std::pair<int, int> best_score{INT32_MIN, 0};
  for (const char separator : {';', '\t', ',', '|', kSpaces}) {
    if (separator != kSpaces && source.text.find(separator, begin) == std::string::npos) continue;
    const std::pair<int, int> score = score_of({source, begin, separator}, budget);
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

std::vector<Row> split_into_cells(const Source& source, size_t begin, const Budget& budget) {
  // Excel reads such a first line, so programs write one for it.
  const std::string_view first = std::string_view(source.text).substr(begin, 6);
  const bool is_told = first.size() == 6 && first.starts_with("sep=") && first[5] == '\n';
  Splitter splitter(source, begin + (is_told ? 6 : 0),
                    is_told ? first[4] : find_separator(source, begin, budget));
  std::vector<Row> rows;
  for (size_t cells = 0; !splitter.is_done();) {
    budget.poll();
    cells += rows.emplace_back(splitter.next_row(budget)).size();
    budget.admit_elements(std::max(cells, rows.size()));
  }
  if (splitter.has_open_quote()) throw Error(splitter.open_quote(), "this quote is never closed");
  return rows;
}

}  // namespace gsolve::formats
