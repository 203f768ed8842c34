#include "formats/frame.hpp"

#include <algorithm>
#include <functional>

#include "formats/cell_kinds.hpp"
#include "formats/formats.hpp"
#include "formats/lines.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"

namespace gsolve::formats {
namespace {

/// The first and the last column that has anything, as a half-open range.
std::pair<size_t, size_t> filled_columns(std::span<const Row> rows) {
  std::pair<size_t, size_t> range{SIZE_MAX, 0};
  for (const Row& row : rows) {
    for (size_t c = 0; c < row.size(); ++c) {
      if (!is_empty(row[c])) range = {std::min(range.first, c), std::max(range.second, c + 1)};
    }
  }
  return {std::min(range.first, range.second), range.second};
}

bool is_comment(const Row& row, const Row& last) {
  const std::string_view first = row[0].text();
  // A spreadsheet's `#REF!` is no comment, and stands in a row of full length.
  const bool may_be_values = row.size() == last.size() && first.size() > 1 && first[1] != ' ';
  return first.starts_with('%') || first.starts_with("//") ||
         (first.starts_with('#') && !may_be_values && std::ranges::any_of(row, is_label));
}

/// A sentence among columns of numbers, such as `Puzzle 12`, cannot be a row of them.
bool is_title(const Row& row, const Row& last) {
  return are_headings(row) || is_comment(row, last) ||
         (is_label(row[0]) && row[0].text().size() > 2 && row.size() != last.size() &&
          !is_label(last[0]));
}

class Framer {
 public:
  Framer(std::vector<Row> rows, const TableArgument& argument, const syntax::Request& request,
         Assignments& out)
      : argument_(argument), request_(request), out_(out), rows_(std::move(rows)) {}

  Frame run(bool has_words) {
    if (argument_.has_labels == true) {
      std::erase_if(rows_, is_empty_row);
      take_header();
    } else {
      has_words ? find_header_of_words() : skip_titles();
    }
    drop_empty_lines();
    if (!header_.empty() && !argument_.blank) drop_left_margin();
    if (argument_.has_labels.value_or(true)) find_row_labels(has_words);
    fit_header();
    trim_margins();
    square_up();
    if (!has_words) drop_total_column();
    if (!has_words) note_counting_row();
    frame_.values = std::move(rows_);
    return std::move(frame_);
  }

 private:
  size_t width() const { return widest(rows_); }

  Row first_column() const {
    Row cells;
    for (const Row& row : rows_) cells.push_back(row[0]);
    return cells;
  }

  void take_header() {
    if (rows_.size() < 2) throw Error(cat(code(argument_.path), " has no values"));
    header_ = std::move(rows_[0]);
    rows_.erase(rows_.begin());
  }

  bool is_own_heading(const Span& cell) const {
    return heading_key(cell.text()) == heading_key(argument_.heading_for(request_.name));
  }

  void find_header_of_words() {
    rows_.erase(rows_.begin(), std::ranges::find_if_not(rows_, is_empty_row));
    if (rows_.size() < 2 || argument_.has_labels == false) return;
    const Row& first = rows_[0];
    const auto is_own = [this](const Span& cell) { return is_own_heading(cell); };
    const bool has_corner = first.size() > 1 && is_empty(first[0]) && are_headings(first) &&
                            std::ranges::count_if(first, is_empty) == 1 && !rows_[1].empty() &&
                            !is_empty(rows_[1][0]);
    if (has_corner || std::ranges::any_of(first, is_own) ||
        (first.size() == 2 && are_edge_headings(first[0].text(), first[1].text())))
      take_header();
  }

  void skip_titles() {
    const auto last = std::find_if_not(rows_.rbegin(), rows_.rend(), is_empty_row);
    const auto end = static_cast<size_t>(rows_.rend() - last);
    size_t body = 0;
    for (size_t i = 0; i + 1 < end && (is_empty_row(rows_[i]) || is_title(rows_[i], *last)); ++i)
      body = is_empty_row(rows_[i]) ? body : i + 1;
    if (body == 0) return;
    const auto [left, right] = filled_columns(std::span(rows_).subspan(body));
    const bool is_labelled = last->size() > left && is_label((*last)[left]);
    std::optional<size_t> header;
    for (size_t i = 0; i < body; ++i) {
      const Row& row = rows_[i];
      if (row.empty()) continue;
      const size_t filled = count_filled(row);
      const bool is_full = filled > 1 ? filled + 1 >= right - left
                                      : filled == 1 && right - left <= 2 && right <= row.size() &&
                                            !is_empty(row[right - 1]);
      // Under a header, `Ely, about 12` is a row with a fault.
      const bool may_be_values = header && std::any_of(row.begin() + 1, row.end(), has_digit);
      if (is_full && are_headings(row) && !is_comment(row, *last) && !may_be_values) header = i;
    }
    // A row that has lost its values looks like a title.
    if (is_labelled && header) body = *header + 1;
    if (is_labelled && !header && right - left == 2 && rows_[body - 1].size() == last->size() &&
        !is_empty_row(rows_[body]) && !is_comment(rows_[body - 1], *last)) {
      --body;
      out_.note(span_of(rows_[body]), "reading this row as values, though it could be a title");
      out_.imported().notes.back().note(skip_advice(argument_, rows_[body][0]));
    }
    std::vector<Row> titles;
    for (size_t i = 0; i < body; ++i) {
      if (i != header && !is_empty_row(rows_[i])) titles.push_back(rows_[i]);
    }
    note_titles(titles, out_);
    if (header) header_ = rows_[*header];
    if (body > 0 && header != body - 1 && !is_labelled) check_row_under_title(body);
    rows_.erase(rows_.begin(), rows_.begin() + static_cast<ptrdiff_t>(body));
  }

  void check_row_under_title(size_t index) const {
    const Row& row = rows_[index];
    if (!argument_.blank || row.empty() || !is_empty_row(row) || has_marks()) return;
    throw Error(span_of(row),
                "this empty row may be a row of blanks, or only part the title from the table")
        .note(cat("to read it, give ", argument_.with(cat("skip=", row[0].line() - 1)),
                  "; to leave it out, `skip=", row[0].line(), "`"));
  }

  /// In one column, an empty line between two values is an empty cell, unless every value has one.
  void drop_empty_lines() {
    const auto has_cells = [](const Row& row) { return !row.empty(); };
    const bool is_column = width() == 1;
    const auto first = std::ranges::find_if(rows_, has_cells);
    if (first == rows_.end()) throw Error(cat(code(argument_.path), " has no values"));
    if (first != rows_.begin() && is_column && (argument_.blank || is_table_name(argument_.path)))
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

  void drop_left_margin() {
    const size_t margin =
        std::min(filled_columns(rows_).first, filled_columns({&header_, 1}).first);
    drop_columns(rows_, margin);
    drop_columns({&header_, 1}, margin);
  }

  /// Throws where numbers that look like labels could also be values.
  bool has_numbered_axes(const Row& first) {
    const Span& corner = first[0];
    const auto across = std::span(rows_[0]).subspan(1);
    const auto down = std::span(first).subspan(1);
    if (down.size() < 2 || !(is_blank(corner) || is_label(corner)) || argument_.skip == 0 ||
        argument_.skip_columns || std::ranges::any_of(down, is_empty))
      return false;
    // So pandas writes a series that has no name.
    if (is_empty(corner) && across.size() == 1 && across[0].text() == "0" && request_.is_linear())
      return true;
    if (is_empty(corner) && are_headings(down) && std::ranges::none_of(across, is_empty))
      return true;
    const bool do_count = are_counting(across) && are_counting(down);
    const bool are_shared = are_same_numbers(across, down);
    if ((do_count || are_shared) &&
        (!is_blank(corner) || (!argument_.blank && (do_count || is_empty(corner)))))
      return true;
    // A symmetric matrix is mirrored too, so that settles nothing.
    const bool is_mirrored =
        are_shared && std::ranges::equal(across, down, {}, &Span::text, &Span::text);
    const bool has_diagonal = rows_[1].size() > 1 && !is_blank(rows_[1][1]);
    const bool are_likely = do_count || (are_shared && (has_diagonal || !is_mirrored));
    if (!are_likely && !(are_shared && are_rising(across))) return false;
    const std::string advice = cat("if they are labels, give ", argument_.with("labels=yes"),
                                   "; if they are values, `labels=no`");
    if (are_likely && is_empty(corner))
      throw Error(span_of(rows_[0]), "the first row and column may be labels or values")
          .note(advice);
    out_.note(span_of(rows_[0]), "reading the first row and column as values");
    out_.imported().notes.back().note(advice);
    return false;
  }

  bool has_row_labels(bool has_words) {
    Row first = first_column();
    if (argument_.has_labels == true) return true;
    if (header_.empty() && !has_words && has_numbered_axes(first)) return take_header(), true;
    std::erase_if(first, is_empty);
    if (first.empty()) return false;
    const bool has_corner = !header_.empty() && header_.size() >= width();
    if (has_corner && is_empty(header_[0])) return true;
    if (request_.is_linear() && has_corner && is_own_heading(header_[0])) return false;
    if (has_corner && (names_key(header_[0]) ||
                       (request_.is_linear() && width() == 2 && is_own_heading(header_[1]))))
      return true;
    if (has_words)
      return request_.is_linear() && (has_corner || (width() == 2 && rows_.size() > 1));
    const size_t labels = std::ranges::count_if(first, is_label);
    if (header_.empty())
      return labels > 0 && rows_.size() > 1 && std::ranges::none_of(first, is_number) &&
             2 * labels >= first.size();
    return 2 * labels >= first.size() || (header_.size() + 1 == width() && are_counting(first));
  }

  void find_row_labels(bool has_words) {
    if (width() < 2 || !has_row_labels(has_words)) return;
    std::erase_if(rows_, is_empty_row);
    if (rows_.empty()) throw Error(cat(code(argument_.path), " has no values"));
    if (!header_.empty()) drop_units_row(rows_, out_);
    drop_total_row(rows_, argument_, out_);
    frame_.row_labels = first_column();
    if (const auto gap = std::ranges::find_if(frame_.row_labels, is_empty);
        gap != frame_.row_labels.end()) {
      Error error(*gap, "this row's label is empty");
      throw gap + 1 != frame_.row_labels.end()
          ? error
          : error.note(cat("if the row is a total, give ", argument_.with("skip_last=1")));
    }
    if (header_.size() >= width() || (!header_.empty() && is_empty(header_[0])))
      drop_columns({&header_, 1}, 1);
    drop_columns(rows_, 1);
  }

  /// A header that does not have a label over each column of values is only a title.
  void fit_header() {
    if (header_.empty()) return;
    const size_t labelled = filled_columns({&header_, 1}).second;
    const size_t filled = filled_columns(rows_).second;
    const bool fits =
        labelled >= filled && labelled <= width() &&
        std::none_of(header_.begin(), header_.begin() + static_cast<ptrdiff_t>(labelled), is_empty);
    if (!fits && !frame_.row_labels.empty() && !request_.is_linear() && labelled > 1) {
      throw Error(span_of(header_), cat("this header must have a label for each of the ",
                                        counted(filled, "column"), " of values"));
    }
    if (!fits || argument_.has_labels == false || (labelled == 1 && frame_.row_labels.empty()))
      note_titles({&header_, 1}, out_);
    if (!fits || argument_.has_labels == false) return;
    header_.resize(labelled);
    frame_.column_labels = header_;
  }

  /// Empty rows and columns round the values are a spreadsheet's leftovers, unless they have a
  /// label, or empty cells among the values are blanks. Then those at the end stay for as long as
  /// the model has room.
  void trim_margins() {
    auto [left, right] = filled_columns(rows_);
    size_t top = std::ranges::find_if_not(rows_, is_empty_row) - rows_.begin();
    size_t bottom = rows_.rend() - std::find_if_not(rows_.rbegin(), rows_.rend(), is_empty_row);
    size_t filled = 0;
    for (const Row& row : rows_) filled += count_filled(row);
    const bool has_row_labels = !frame_.row_labels.empty();
    if (has_row_labels) std::tie(top, bottom, left) = std::tuple(0, rows_.size(), 0);
    if (!frame_.column_labels.empty())
      std::tie(left, right) = std::pair(0, frame_.column_labels.size());
    has_empty_blanks_ = argument_.blank &&
                        (filled == 0 || filled < (bottom - top) * (right - left) || !has_marks());
    if (has_empty_blanks_ && !has_row_labels) {
      frame_.used = {std::max<size_t>(bottom, 1), std::max<size_t>(right, 1)};
      if (bottom < rows_.size() || right < width()) {
        out_.note(rows_.back().back(),
                  cat("reading ", counted(rows_.size(), "row"), " of ", width(),
                      ", with the empty ones at the end, unless the data gives a smaller size"));
      }
      if (frame_.column_labels.empty()) return;
      std::tie(top, bottom) = std::pair(0, rows_.size());
    }
    if (filled == 0 && !has_empty_blanks_) throw Error(cat(code(argument_.path), " has no values"));
    rows_.resize(bottom);
    rows_.erase(rows_.begin(), rows_.begin() + static_cast<ptrdiff_t>(top));
    for (Row& row : rows_) row.resize(std::min(row.size(), std::max<size_t>(right, 1)));
    drop_columns(rows_, left);
  }

  /// Whether the table writes out its blanks, as `.`, `-` or their value.
  bool has_marks() const {
    return std::ranges::any_of(rows_, [&](const Row& row) {
      return std::ranges::any_of(row, [&](const Span& cell) {
        return !is_empty(cell) &&
               (is_blank(cell) || decimal_number(cell.text()) == argument_.blank);
      });
    });
  }

  /// Programs drop the empty cells at a row's end, but a short row of marks or numbers is a slip.
  void square_up() {
    const size_t most = width();
    out_.admit(span_of(rows_[0]), std::ssize(rows_), static_cast<int64_t>(most));
    const bool may_pad = has_empty_blanks_ && std::ranges::any_of(rows_, [](const Row& row) {
                           return std::ranges::any_of(row, is_empty);
                         });
    const size_t usual = rows_[rows_.size() / 2].size();
    for (Row& row : rows_) {
      if (may_pad) row.resize(most, {row.back().source, row.back().end, row.back().end});
      if (may_pad || row.size() == usual) continue;
      Error error(span_of(row), cat("this row has ", counted(row.size(), "value"), ", but line ",
                                    rows_[rows_.size() / 2][0].line(), " has ", usual));
      throw &row == rows_.data() ? error.note(skip_advice(argument_, row[0])) : error;
    }
    if (frame_.column_labels.size() != rows_[0].size()) frame_.column_labels.clear();
  }

  void drop_total_column() {
    Row& labels = frame_.column_labels;
    if (labels.size() < 3 || !names_total(labels.back()) || is_own_heading(labels.back()) ||
        argument_.skip_last == 0)
      return;
    out_.note(labels.back(), "skipping the last column, which is called a total");
    out_.imported().notes.back().note(cat("to read it, give ", argument_.with("skip_last=0")));
    labels.pop_back();
    for (Row& row : rows_) row.pop_back();
  }

  void note_counting_row() {
    const Row& first = rows_[0];
    const bool is_labelled = !frame_.row_labels.empty();
    if (argument_.skip || argument_.has_labels || !header_.empty() || rows_.size() < 2 ||
        first.size() < (is_labelled ? 3U : 4U))
      return;
    Row longer = first;
    longer.push_back(rows_[1][0]);
    if (!(is_labelled ? are_consecutive : are_counting)(first) || are_counting(longer)) return;
    out_.note(span_of(first), "reading this row as values, though it could number the columns");
    out_.imported().notes.back().note(is_labelled
                                          ? cat("if it does, give ", argument_.with("labels=yes"))
                                          : skip_advice(argument_, first[0]));
  }

  const TableArgument& argument_;
  const syntax::Request& request_;
  Assignments& out_;
  std::vector<Row> rows_;
  Row header_;
  Frame frame_;
  bool has_empty_blanks_ = false;
};

}  // namespace

Frame frame_of(std::vector<Row> rows, const TableArgument& argument, const syntax::Request& request,
               bool has_words, Assignments& out) {
  return Framer(std::move(rows), argument, request, out).run(has_words);
}

Cells cells_of(const Source& source, const TableArgument& argument, const Budget& budget,
               bool has_header) {
  size_t begin = 0;
  for (int64_t i = 0; i < argument.skip.value_or(0) && begin < source.text.size(); ++i)
    begin = std::min(source.text.find('\n', begin), source.text.size() - 1) + 1;
  Cells cells = split_into_cells(source, begin, budget, has_header || argument.has_labels == true);
  // A table that is copied from Markdown brings its fences along.
  std::erase_if(cells.rows,
                [](const Row& row) { return !row.empty() && row[0].text().starts_with("```"); });
  drop_columns(cells.rows, argument.skip_columns.value_or(0));
  for (int64_t left = argument.skip_last.value_or(0); left > 0 && !cells.rows.empty();
       cells.rows.pop_back())
    left -= is_empty_row(cells.rows.back()) ? 0 : 1;
  return cells;
}

std::string skip_advice(const TableArgument& argument, const Span& cell) {
  return cat("if this line is a title or a header, give ",
             argument.with(cat("skip=", cell.line())));
}

}  // namespace gsolve::formats
