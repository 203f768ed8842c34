// One parameter from CSV, TSV or typed text. Its declaration says what to look for.

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "formats/cell_kinds.hpp"
#include "formats/cell_numbers.hpp"
#include "formats/formats.hpp"
#include "formats/frame.hpp"
#include "support/error.hpp"
#include "support/files.hpp"

namespace gsolve::formats {
namespace {

using syntax::Request;

class Table {
 public:
  Table(const Source& source, const TableArgument& argument, const Request& request,
        Assignments& out)
      : source_(source), argument_(argument), request_(request), out_(out) {}

  void read() {
    const bool is_single = request_.axes.empty() && !request_.is_linear();
    if (is_single && request_.kind == Request::Kind::String) return read_whole_text();
    Cells cells = cells_of(source_, argument_, out_.budget);
    separator_ = cells.separator;
    rows_ = std::move(cells.rows);
    has_words_ = request_.kind == Request::Kind::String || request_.kind == Request::Kind::Enum ||
                 (request_.kind == Request::Kind::Bounded && !argument_.blank && !has_numbers());
    if (request_.axes.size() == 1 && (request_.is_list || request_.is_set)) return read_lines();
    if (request_.is_linear() && !has_words_) join_split_numbers();
    if (request_.is_linear() && is_sequence()) return read_sequence();
    if (std::ranges::all_of(rows_, is_empty_row) && (!argument_.blank || widest(rows_) == 0))
      throw Error(cat(code(source_.name), " has no values"));
    if (request_.axes.size() == 2 && split_digits()) has_words_ = false;
    Frame frame = frame_of(std::move(rows_), argument_, request_, has_words_, out_);
    if (request_.is_linear()) pick_column(frame);
    read_frame(frame, is_single);
  }

 private:
  bool has_numbers() const {
    return std::ranges::any_of(rows_,
                               [](const Row& row) { return std::ranges::any_of(row, is_number); });
  }

  /// One cell may be in quotes, as in any table.
  void read_whole_text() {
    const std::string& text = source_.text;
    const auto end = static_cast<uint32_t>(text.find_last_not_of('\n') + 1);
    const bool is_quoted = end >= 2 && text[0] == '"' && text.find('"', 1) == end - 1;
    const Span span = is_quoted ? Span{&source_, 1, end - 1} : Span{&source_, 0, end};
    out_.budget.admit_elements(end);
    out_.string(request_.name, span, std::string(span.text()));
  }

  /// In one column, `1,5` and `8 244` may each be a number, though a comma or a space parts cells.
  void join_split_numbers() {
    const bool is_spreadsheet = is_table_name(source_.name);
    if (argument_.skip_columns || argument_.has_labels == true ||
        (separator_ != ',' && (separator_ != ' ' || !is_spreadsheet)))
      return;
    const auto first = std::ranges::find_if(rows_, [](const Row& row) {
      return row.size() > 1 || (row.size() == 1 && is_number(row[0]));
    });
    const auto is_one_number = [](const Row& row) {
      return row.empty() || is_number(span_of(row));
    };
    const auto parted =
        std::find_if(first, rows_.end(), [](const Row& row) { return row.size() > 1; });
    if (parted == rows_.end() || !std::all_of(first, rows_.end(), is_one_number) ||
        std::ranges::count_if(rows_, std::not_fn(is_empty_row)) < 2)
      return;
    if (argument_.decimal_mark == 0) {
      throw Error(span_of(*parted),
                  separator_ == ',' ? "this comma may part two cells, or mark decimals or thousands"
                                    : "this space may part two cells, or thousands")
          .note(cat("for one number a line, give ", argument_.with("decimal=comma"),
                    " or `decimal=point`; for cells, `skip_columns=0`"));
    }
    for (Row& row : rows_) {
      if (row.size() > 1) row = {span_of(row)};
    }
  }

  /// Whether it is only numbers, in rows that are no table.
  bool is_sequence() const {
    const auto is_plain = [](const Row& row) { return std::ranges::all_of(row, is_number); };
    if (has_words_ || argument_.blank || argument_.has_labels == true ||
        !std::ranges::all_of(rows_, is_plain))
      return false;
    if (source_.name == kStandardInputName || argument_.skip_columns == 0) return true;
    const size_t most = widest(rows_);
    const auto is_short = [&](const Row& row) { return !row.empty() && row.size() < most; };
    return std::ranges::any_of(rows_, is_short) ||
           (separator_ == ' ' && most > 1 && !is_table_name(source_.name));
  }

  void read_sequence() {
    Row cells;
    for (const Row& row : rows_) cells.insert(cells.end(), row.begin(), row.end());
    out_.list(request_.name, cells.empty() ? Span{&source_, 0, 0} : cells[0],
              numbers(rows_, cells, true));
    out_.imported().cells = std::move(cells);
  }

  /// A list or a set for each line that has any cell.
  void read_lines() {
    std::erase_if(rows_, is_empty_row);
    const CellNumbers reader(rows_, separator_, argument_);
    std::vector<syntax::Expr*> lines;
    for (Row& row : rows_) {
      out_.budget.poll();
      while (is_empty(row.back())) row.pop_back();
      syntax::Expr* line =
          lines.emplace_back(out_.tree().make(syntax::ExprKind::List, span_of(row)));
      for (const Span& cell : row) {
        line->children.push_back(
            has_words_ ? out_.tree().make_text(syntax::ExprKind::String, cell, text_of(cell))
                       : out_.tree().make_number(cell, reader.read(cell, expects_decimals())));
      }
    }
    out_.add(request_.name, {&source_, 0, 0}, syntax::ExprKind::List).children = std::move(lines);
  }

  /// A board may have a digit or a `.` for each cell, in rows or all on one line.
  bool split_digits() {
    constexpr size_t kLeastSide = 4;
    Row lines;
    for (const Row& row : rows_) {
      if (row.size() > 1 || request_.kind == Request::Kind::Float ||
          request_.kind == Request::Kind::String)
        return false;
      if (row.empty()) continue;
      if (row[0].text().find_first_not_of("0123456789.") != std::string_view::npos ||
          (!lines.empty() && row[0].text().size() != lines[0].text().size()))
        return false;
      lines.push_back(row[0]);
    }
    const size_t length = lines[0].text().size();
    const size_t side =
        lines.size() > 1 ? length : static_cast<size_t>(std::lround(std::sqrt(length)));
    const bool is_square = side >= kLeastSide && side * side == lines.size() * length;
    const auto is_no_number = [](const Span& line) {
      return line.text().starts_with('0') || std::ranges::count(line.text(), '.') > 1;
    };
    if (!is_square && (lines.size() < 2 || length < 2 || std::ranges::none_of(lines, is_no_number)))
      return false;
    out_.admit(lines[0], std::ssize(lines), static_cast<int64_t>(length));
    rows_.clear();
    for (const Span& line : lines) {
      for (uint32_t at = line.begin; at < line.end; ++at) {
        if ((at - line.begin) % side == 0) rows_.emplace_back();
        rows_.back().push_back({&source_, at, at + 1});
      }
    }
    return true;
  }

  /// Of several columns, a list takes the one that has its name.
  void pick_column(Frame& frame) const {
    const std::string heading = argument_.heading_for(request_.name);
    const auto own = std::ranges::find(frame.column_labels, heading_key(heading),
                                       [](const Span& cell) { return heading_key(cell.text()); });
    if (own != frame.column_labels.end()) {
      for (Row& row : frame.values) row = {row[own - frame.column_labels.begin()]};
      frame.column_labels = {*own};
    } else if (argument_.columns.contains(request_.name)) {
      throw Error(cat(code(source_.name), " has no column ", code(heading)));
    } else if (frame.column_labels.size() > 1 && frame.values.size() > 1) {
      throw Error(span_of(frame.column_labels),
                  cat(code(request_.name), " is a list, but this table has ",
                      counted(frame.column_labels.size(), "column"), " of values"))
          .note(cat("to choose one, give ",
                    argument_.with(cat(request_.name, "=", frame.column_labels.back().text()))));
    }
  }

  void read_frame(const Frame& frame, bool is_single) {
    Row cells;
    for (const Row& row : frame.values) cells.insert(cells.end(), row.begin(), row.end());
    const Span span = span_of(frame.values[0]);
    const size_t columns = frame.values[0].size();
    const bool is_line = std::min(frame.values.size(), columns) == 1;
    syntax::Expr& value =
        has_words_ ? out_.strings(request_.name, labels_of(cells))
                   : out_.list(request_.name, span,
                               numbers(frame.values, cells, frame.column_labels.empty()));
    syntax::Imported& imported = out_.imported();
    if (is_single && cells.size() == 1) {
      value = has_words_ ? *value.children[0] : *out_.tree().make_number(span, value.numbers[0]);
      return;
    }
    if (!request_.is_linear() || !(is_line || request_.axes.empty())) {
      Assignments::fold(value, static_cast<int64_t>(columns));
      imported.labelling.axes = {labels_of(frame.row_labels), labels_of(frame.column_labels)};
      imported.used = frame.used;
    } else if (is_line) {
      imported.labelling.axes = {labels_of(columns == 1 ? frame.row_labels : frame.column_labels)};
    }
    imported.cells = std::move(cells);
  }

  bool expects_decimals() const { return request_.kind == Request::Kind::Float; }

  Decimals numbers(std::span<const Row> rows, const Row& cells, bool may_have_title) {
    const CellNumbers reader(rows, separator_, argument_);
    Decimals result;
    for (const Span& cell : cells) {
      out_.budget.poll();
      try {
        result.push_back(reader.read(cell, expects_decimals()));
      } catch (Error& error) {
        const bool may_be_title = may_have_title && rows.size() > 1 && !rows[0].empty() &&
                                  cell.begin <= rows[0].back().begin;
        throw may_be_title && !is_number(cell) ? error.note(skip_advice(argument_, cell)) : error;
      }
    }
    if (const auto cut = std::ranges::find_if(cells, is_cut_from_thousands); cut != cells.end()) {
      out_.note(*cut, cat("reading ", code(cut->text()), " as a cell, though its ",
                          separator_ == ',' ? "comma" : "space", " could part thousands"));
    }
    return result;
  }

  const Source& source_;
  const TableArgument& argument_;
  const Request& request_;
  Assignments& out_;
  std::vector<Row> rows_;
  char separator_ = ' ';
  bool has_words_ = false;
};

class TableSupplier final : public syntax::Supplier {
 public:
  TableSupplier(SourcePtr source, TableArgument argument)
      : source_(std::move(source)), argument_(std::move(argument)) {}

  std::unique_ptr<syntax::Tree> read(const Request& request, const Budget& budget) override {
    if (request.name != argument_.name || std::exchange(is_read_, true)) return nullptr;
    // A blank changes how empty rows are taken, so the declared one is used only where it is
    // needed.
    try {
      return read_as(argument_, request, budget);
    } catch (const Error& error) {
      if (error.fault() != Fault::Input || argument_.blank || !request.blank) throw;
    }
    TableArgument with_blank = argument_;
    with_blank.blank = Decimal{*request.blank};
    return read_as(with_blank, request, budget);
  }

  std::unique_ptr<syntax::Tree> derive(const Request& /*request*/,
                                       const Budget& /*budget*/) override {
    return nullptr;
  }

  std::string advice(const std::string& /*name*/) const override { return ""; }

  syntax::Labels unused() const override {
    if (is_read_) return {};
    return {{argument_.name, {source_.get(), 0, 0}}};
  }

 private:
  std::unique_ptr<syntax::Tree> read_as(const TableArgument& argument, const Request& request,
                                        const Budget& budget) try {
    Assignments out(source_, budget);
    Table(*source_, argument, request, out).read();
    return out.finish();
  } catch (Error& error) {
    throw error.within({source_.get(), 0, 0});
  }

  SourcePtr source_;
  TableArgument argument_;
  bool is_read_ = false;
};

}  // namespace

std::shared_ptr<syntax::Supplier> table_supplier(const SourcePtr& source,
                                                 const TableArgument& argument) {
  return std::make_shared<TableSupplier>(source, argument);
}

}  // namespace gsolve::formats
