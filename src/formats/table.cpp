// A grid or a list from CSV, TSV or typed text.

#include <algorithm>
#include <functional>

#include "formats/assignments.hpp"
#include "formats/cell_kinds.hpp"
#include "formats/formats.hpp"
#include "formats/lines.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"

namespace gsolve::formats {
namespace {

Span span_of(const Row& row) { return row.front().through(row.back()); }

class Table {
 public:
  Table(const Source& source, const TableArgument& argument, Assignments& out)
      : argument_(argument), out_(out) {
    size_t begin = 0;
    for (int64_t i = 0; i < argument.skip.value_or(0) && begin < source.text.size(); ++i)
      begin = std::min(source.text.find('\n', begin), source.text.size() - 1) + 1;
    rows_ = split_into_cells(source, begin, out.budget);
    skip_columns(argument.skip_columns.value_or(0));
    if (std::ranges::all_of(rows_, is_empty_row) && (!argument.blank || width() == 0))
      throw Error({&source, 0, 0}, cat(code(source.name), " has no values"));
  }

  void read() {
    const bool has_numbers = std::ranges::any_of(
        rows_, [](const Row& row) { return std::ranges::any_of(row, is_number); });
    const bool is_text = !has_numbers && !argument_.blank;
    if (!is_text) skip_titles();
    drop_empty_lines();
    if (!is_text) skip_row_labels();
    trim_margins();
    square_up();
    std::vector<Span>& cells = out_.imported().cells;
    for (const Row& row : rows_) cells.insert(cells.end(), row.begin(), row.end());
    const auto columns = static_cast<int64_t>(width());
    if (is_text) return out_.strings(argument_.name, span_of(rows_[0]), columns, texts(cells));
    out_.grid(argument_.name, span_of(rows_[0]), columns, numbers(cells));
    note_counting_row();
    if (const auto cut = std::ranges::find_if(cells, is_cut_from_thousands); cut != cells.end())
      out_.note(*cut, cat("reading ", code(cut->text()),
                          " as a cell, though its comma could part thousands"));
  }

 private:
  size_t width() const {
    size_t widest = 0;
    for (const Row& row : rows_) widest = std::max(widest, row.size());
    return widest;
  }

  Row column(size_t index) const {
    Row cells;
    for (const Row& row : rows_) {
      if (index < row.size()) cells.push_back(row[index]);
    }
    return cells;
  }

  /// A row that loses all its cells is still a row.
  void skip_columns(int64_t count) {
    for (Row& row : rows_) {
      if (row.empty()) continue;
      const Span end{row.back().source, row.back().end, row.back().end};
      row.erase(row.begin(), row.begin() + std::min<int64_t>(count, std::ssize(row)));
      if (row.empty()) row.push_back(end);
    }
  }

  std::string skip_advice(const Span& last) const {
    return cat("if this line is a title or a header, give `", argument_.name, "=", argument_.path,
               ",skip=", last.line(), "`");
  }

  /// A sentence among columns of numbers, such as `Puzzle 12`, cannot be a row of them.
  static bool is_title(const Row& row, const Row& last) {
    if (are_headings(row)) return true;
    const std::string_view first = row[0].text();
    // A spreadsheet's `#REF!` is no comment, and stands in a row of full length.
    const bool may_be_values = row.size() == last.size() && first.size() > 1 && first[1] != ' ';
    const bool is_comment =
        first.starts_with('%') || first.starts_with("//") ||
        (first.starts_with('#') && !may_be_values && std::ranges::any_of(row, is_label));
    return is_comment || (is_label(row[0]) && first.size() > 2 && row.size() != last.size() &&
                          !is_label(last[0]));
  }

  void skip_titles() {
    const auto last = std::find_if_not(rows_.rbegin(), rows_.rend(), is_empty_row);
    size_t body = 0;
    for (size_t i = 0; i + 1 < static_cast<size_t>(rows_.rend() - last); ++i) {
      if (is_empty_row(rows_[i])) continue;
      if (!is_title(rows_[i], *last)) break;
      out_.note(span_of(rows_[i]),
                cat("skipping line ", rows_[i][0].line(), ", which is a title or a header"));
      body = i + 1;
    }
    rows_.erase(rows_.begin(), rows_.begin() + static_cast<ptrdiff_t>(body));
  }

  /// In one column, an empty line between two values is an empty cell, unless every value has one.
  void drop_empty_lines() {
    const auto has_cells = [](const Row& row) { return !row.empty(); };
    const bool is_column = width() == 1;
    const auto first = std::ranges::find_if(rows_, has_cells);
    if (first != rows_.begin() && is_column && argument_.blank)
      out_.note(first->front(), "the list starts here, and not at the empty line above");
    rows_.erase(rows_.begin(), first);
    while (rows_.back().empty()) rows_.pop_back();
    const auto is_pair = [](const Row& a, const Row& b) { return !a.empty() && !b.empty(); };
    const bool is_double_spaced = std::ranges::adjacent_find(rows_, is_pair) == rows_.end();
    const bool is_list = is_column && (!is_double_spaced || (argument_.blank && !has_marks()));
    if (is_column && !is_list && rows_.size() > 1)
      out_.note(rows_[0][0], "skipping the empty lines between the values");
    for (size_t i = 1; is_list && i < rows_.size(); ++i) {
      if (!rows_[i].empty()) continue;
      const Span& above = rows_[i - 1].back();
      const auto at = static_cast<uint32_t>(above.source->text.find('\n', above.end) + 1);
      rows_[i].push_back({above.source, at, at});
    }
    std::erase_if(rows_, std::not_fn(has_cells));
  }

  /// Throws where numbers that look like labels could also be values.
  bool has_numbered_axes(const Row& first_column) {
    const Span& corner = first_column[0];
    const auto across = std::span(rows_[0]).subspan(1);
    const auto down = std::span(first_column).subspan(1);
    if (down.size() < 2 || !(is_blank(corner) || is_label(corner)) || argument_.skip == 0 ||
        argument_.skip_columns)
      return false;
    const bool do_count = are_counting(across) && are_counting(down);
    if (do_count && (!argument_.blank || !is_blank(corner))) return true;
    // A symmetric matrix is mirrored too, so that settles nothing.
    const bool are_mirrored = are_distinct_numbers(across) &&
                              std::ranges::equal(across, down, {}, &Span::text, &Span::text);
    const bool has_diagonal = rows_[1].size() > 1 && !is_blank(rows_[1][1]);
    const bool are_likely = do_count || (are_mirrored && has_diagonal);
    if (!are_likely && !(are_mirrored && are_rising(across))) return false;
    const std::string advice = cat("if they are labels, use the options `,skip=", corner.line(),
                                   ",skip_columns=1`; if they are values, `,skip_columns=0`");
    if (is_label(corner) || (are_likely && is_empty(corner)))
      throw Error(span_of(rows_[0]), "the first row and column may be labels or values")
          .note(advice);
    out_.note(span_of(rows_[0]), "reading the first row and column as values");
    out_.imported().notes.back().note(advice);
    return false;
  }

  void skip_row_labels() {
    if (width() < 2 || rows_.size() < 2) return;
    const Row first = column(0);
    if (has_numbered_axes(first)) {
      out_.note(span_of(rows_[0]), "skipping the first row and column, which number the others");
      rows_.erase(rows_.begin());
    } else if (are_headings(first) && std::ranges::none_of(rows_, [](const Row& row) {
                 return is_empty(row[0]) && !is_empty_row(row);
               })) {
      out_.note(first[0], "skipping the first column, which names the rows");
    } else {
      return;
    }
    for (Row& row : rows_) row.erase(row.begin());
    std::erase_if(rows_, [](const Row& row) { return row.empty(); });
  }

  /// Empty rows and columns round the values are a spreadsheet's leftovers, unless empty cells
  /// among the values are blanks. Then those at the end stay for as long as the model has room.
  void trim_margins() {
    size_t top = rows_.size();
    size_t left = width();
    size_t bottom = 0;
    size_t right = 0;
    size_t filled = 0;
    for (size_t r = 0; r < rows_.size(); ++r) {
      for (size_t c = 0; c < rows_[r].size(); ++c) {
        if (is_empty(rows_[r][c])) continue;
        std::tie(top, left, bottom, right) =
            std::tuple(std::min(top, r), std::min(left, c), r + 1, std::max(right, c + 1));
        ++filled;
      }
    }
    syntax::Imported& imported = out_.imported();
    has_empty_blanks_ = argument_.blank &&
                        (filled == 0 || filled < (bottom - top) * (right - left) || !has_marks());
    if (has_empty_blanks_) {
      imported.used_rows = static_cast<int64_t>(std::max<size_t>(bottom, 1));
      imported.used_columns = static_cast<int64_t>(std::max<size_t>(right, 1));
      if (bottom < rows_.size() || right < width()) {
        out_.note(rows_.back().back(),
                  cat("reading ", counted(rows_.size(), "row"), " of ", width(),
                      ", with the empty ones at the end, unless the data gives a smaller size"));
      }
      return;
    }
    if (filled == 0) throw Error(cat(code(argument_.path), " has no values"));
    rows_.resize(bottom);
    rows_.erase(rows_.begin(), rows_.begin() + static_cast<ptrdiff_t>(top));
    for (Row& row : rows_) {
      row.resize(std::min(row.size(), right));
      row.erase(row.begin(), row.begin() + static_cast<ptrdiff_t>(std::min(left, row.size() - 1)));
    }
    imported.used_rows = std::ssize(rows_);
    imported.used_columns = static_cast<int64_t>(width());
  }

  /// Whether the table writes out its blanks, as `.`, `-` or their value.
  bool has_marks() const {
    return std::ranges::any_of(rows_, [&](const Row& row) {
      return std::ranges::any_of(row, [&](const Span& cell) {
        return !is_empty(cell) && (is_blank(cell) || whole_number(cell.text()) == argument_.blank);
      });
    });
  }

  /// Programs drop the empty cells at a row's end, but a short row of marks or numbers is a slip.
  void square_up() {
    const size_t widest = width();
    out_.admit(span_of(rows_[0]), std::ssize(rows_), static_cast<int64_t>(widest));
    const bool may_pad = has_empty_blanks_ && std::ranges::any_of(rows_, [](const Row& row) {
                           return std::ranges::any_of(row, is_empty);
                         });
    const size_t usual = rows_[rows_.size() / 2].size();
    for (Row& row : rows_) {
      if (may_pad) row.resize(widest, {row.back().source, row.back().end, row.back().end});
      if (may_pad || row.size() == usual) continue;
      Error error(span_of(row), cat("this row has ", counted(row.size(), "value"), ", but line ",
                                    rows_[rows_.size() / 2][0].line(), " has ", usual));
      throw &row == rows_.data() ? error.note(skip_advice(row[0])) : error;
    }
  }

  static std::vector<std::string> texts(std::span<const Span> cells) {
    std::vector<std::string> result;
    for (const Span& cell : cells) {
      std::string& text = result.emplace_back(cell.text());
      for (size_t at = 0; (at = text.find("\"\"", at)) != std::string::npos;) text.erase(++at, 1);
    }
    return result;
  }

  std::vector<int64_t> numbers(std::span<const Span> cells) const {
    // A program that writes three decimals writes them on every number.
    const bool has_three_decimals = std::ranges::all_of(cells, [](const Span& cell) {
      const std::string_view text = cell.text();
      return is_blank(cell) || (text.size() > 4 && text[text.size() - 4] == '.');
    });
    std::vector<int64_t> result;
    result.reserve(cells.size());
    for (const Span& cell : cells) {
      out_.budget.poll();
      if (!has_three_decimals && may_be_thousands(cell.text())) {
        throw Error(cell, cat("the mark in ", code(cell.text()), " may part thousands or decimals"))
            .note("save the numbers with neither");
      }
      result.push_back(number(cell));
    }
    return result;
  }

  int64_t number(const Span& cell) const {
    std::string text(cell.text());
    if (text.starts_with("\u2212")) text.replace(0, 3, "-");
    if (const auto value = whole_number(text)) return *value;
    if (const auto truth = truth_of(cell)) return *truth;
    if (is_blank(cell)) {
      if (argument_.blank) return *argument_.blank;
      throw Error(cell, is_empty(cell) ? "this cell is empty"
                                       : cat(code(text), " stands for an empty cell"))
          .note(cat("to put 0 in each such cell, give `", argument_.name, "=", argument_.path,
                    ",blank=0`"));
    }
    if (is_decimal(text)) throw no_whole_number(cell, "a value");
    Error error(cell, cat("expected a number, found ", code(text)));
    if (text.find_first_not_of("0123456789.-") == std::string::npos)
      throw error.note("the cells of a row need a space, a comma or a tab between them");
    throw cell.begin <= rows_[0].back().begin ? error.note(skip_advice(cell)) : error;
  }

  void note_counting_row() {
    constexpr size_t kLeastWidth = 4;
    const Row& first = rows_[0];
    if (argument_.skip || rows_.size() < 2 || first.size() < kLeastWidth) return;
    Row longer = first;
    longer.push_back(rows_[1][0]);
    if (!are_counting(first) || are_counting(longer)) return;
    out_.note(span_of(first), "reading this row as values, though it could number the columns");
    out_.imported().notes.back().note(skip_advice(first[0]));
  }

  const TableArgument& argument_;
  Assignments& out_;
  std::vector<Row> rows_;
  bool has_empty_blanks_ = false;
};

}  // namespace

std::unique_ptr<syntax::Tree> parse_table(const SourcePtr& source, const TableArgument& argument,
                                          const Budget& budget) {
  Assignments out(source, budget);
  try {
    Table(*source, argument, out).read();
  } catch (Error& error) {
    throw error.within({source.get(), 0, 0});
  }
  return out.finish();
}

}  // namespace gsolve::formats
