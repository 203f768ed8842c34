#include "data/parameter.hpp"

#include <unordered_map>

#include "data/collections.hpp"
#include "data/format.hpp"
#include "support/error.hpp"
#include "syntax/plain_array.hpp"

namespace gsolve::data {
namespace {

using Kind = Value::Kind;
using syntax::Expr;
using syntax::ExprKind;
using Base = syntax::Type::Base;

/// Where element number `position` of `count` was written, as nearly as can be told.
Span element_span(const Expr& written, size_t position, size_t count) {
  const auto& children = written.children;
  if (written.kind == ExprKind::PlainArray && written.numbers.size() == count) {
    return syntax::plain_element(written.span, position);
  }
  if (written.kind == ExprKind::Call && !children.empty()) {
    if (written.text.starts_with("array")) return element_span(*children.back(), position, count);
    if (written.text == "$labelled") return element_span(*children[0], position, count);
  }
  const bool is_literal = written.kind == ExprKind::List || written.kind == ExprKind::Array;
  if (!is_literal || children.empty() || count % children.size() != 0) return written.span;
  const size_t each = count / children.size();
  return element_span(*children[position / each], position % each, each);
}

class Conformer {
 public:
  Conformer(const Parameter& parameter, const Expr& written, const Enums& enums)
      : parameter_(parameter), written_(written), enums_(enums), name_(parameter.name->text) {}

  /// One row or column is a list too, and empty ones at the end are left out if they do not fit.
  Value run_on_table(const Array& grid, const syntax::Imported& table) {
    const auto& declared = parameter_.dimensions;
    const auto extent = [&](size_t axis, size_t used) {
      const size_t wanted = declared.size() == 2 && declared[axis] ? declared[axis]->size() : 0;
      return wanted >= used && wanted < grid.extent(axis) ? wanted : grid.extent(axis);
    };
    const size_t rows = extent(0, table.used_rows);
    const size_t columns = extent(1, table.used_columns);
    std::vector<Value> items;
    for (size_t i = 0; i < rows * grid.extent(1); ++i) {
      if (i % grid.extent(1) >= columns) continue;
      items.push_back(grid.items()[i]);
      cells_.push_back(table.cells[i]);
    }
    const bool is_set = declared.empty() && parameter_.type.is_set;
    if (declared.empty() && !is_set && items.size() == 1) return run(items[0]);
    if (is_set || (declared.size() == 1 && std::min(rows, columns) == 1))
      return run(Value::list(std::move(items)));
    return run(Value::of(Array(std::move(items), {Dimension(rows), Dimension(columns)})));
  }

  Value run(const Value& value) {
    if (parameter_.dimensions.empty()) {
      Value result = value;
      if (const auto fault = check(result)) throw misfit(written_.span, cat(code(name_), *fault));
      return result;
    }
    if (!value.is(Kind::Array)) fail_shape(describe(value));
    std::vector<Value> items;
    std::vector<Dimension> found;
    if (value.array().rank() == 1 && parameter_.dimensions.size() > 1 && value.array().size() > 0) {
      unnest(value, written_, 0, found, items);
    } else if (auto placed = by_declared_keys(value.array())) {
      items = std::move(*placed);
      found = {Dimension(items.size())};
    } else {
      items.assign(value.array().items().begin(), value.array().items().end());
      found = value.array().dimensions();
    }
    std::vector<Dimension> dimensions = match(found, items.empty());
    Value result = Value::of(Array(std::move(items), std::move(dimensions)));
    const std::span<Value> elements = result.unshared_items();
    for (size_t i = 0; i < elements.size(); ++i) {
      if (const auto fault = check(elements[i])) {
        throw misfit(cells_.empty() ? element_span(written_, i, elements.size()) : cells_[i],
                     cat(code(element_name(name_, result, i, enums_)), *fault));
      }
    }
    return result;
  }

 private:
  Error misfit(const Span& span, const std::string& message) const {
    return Error(span, message).note(parameter_.name->span, "it is declared here");
  }

  [[noreturn]] void fail_shape(const std::string& found) const {
    std::vector<std::string> wanted;
    for (const auto& dimension : parameter_.dimensions) {
      const std::string text = dimension ? describe_indices(Array({}, {*dimension})) : "[_]";
      wanted.push_back(text.substr(1, text.size() - 2));
    }
    Error error = misfit(written_.span, cat(code(name_), " has the wrong shape: expected [",
                                            join(wanted, ", "), "], found ", found));
    if (cells_.empty()) throw error;
    throw error.note(
        "`,skip=1` after the file's name leaves out a header, and `,skip_columns=1` labels");
  }

  /// Empty unless the array has just the parameter's keys, in whatever order or shape.
  std::optional<std::vector<Value>> by_declared_keys(const Array& array) const {
    const std::optional<Dimension>& keys = parameter_.dimensions[0];
    if (parameter_.dimensions.size() > 1 || !keys || !keys->is_keyed() || array.is_list() ||
        array.size() != keys->size())
      return {};
    std::vector<Value> items(array.size());
    for (size_t i = 0; i < items.size(); ++i) {
      const std::optional<size_t> position = keys->position_of(array.index_of(i));
      if (!position) return {};
      items[*position] = array.items()[i];
    }
    return items;
  }

  /// Reads lists of lists, which is how JSON writes more than one dimension.
  void unnest(const Value& list, const Expr& written, size_t axis, std::vector<Dimension>& found,
              std::vector<Value>& items) const {
    const Array& array = list.array();
    if (found.size() == axis) found.push_back(array.dimensions()[0]);
    if (axis + 1 == parameter_.dimensions.size()) {
      items.insert(items.end(), array.items().begin(), array.items().end());
      return;
    }
    for (size_t i = 0; i < array.size(); ++i) {
      const Value& row = array.items()[i];
      if (!row.is(Kind::Array) || row.array().rank() != 1) {
        fail_shape(describe_indices(Array({}, found)));
      }
      const bool is_spelt_out =
          written.kind == ExprKind::List && written.children.size() == array.size();
      const Expr& written_row = is_spelt_out ? *written.children[i] : written;
      if (found.size() > axis + 1 && row.array().size() != found[axis + 1].size()) {
        throw misfit(written_row.span, cat("row ", i + 1, " of ", code(name_), " has ",
                                           counted(row.array().size(), "value"), ", but row 1 has ",
                                           found[axis + 1].size()));
      }
      unnest(row, written_row, axis + 1, found, items);
    }
  }

  std::vector<Dimension> match(const std::vector<Dimension>& found, bool is_empty) const {
    const auto& declared = parameter_.dimensions;
    bool fits = found.size() == declared.size();
    std::vector<Dimension> result;
    for (size_t axis = 0; axis < declared.size(); ++axis) {
      const Dimension given = axis < found.size() ? found[axis] : Dimension(0);
      result.push_back(declared[axis].value_or(given));
      fits = fits && given.size() == result.back().size() &&
             (given.is_plain() || given.has_indices_of(result.back()));
    }
    if (!fits && !(is_empty && element_count(result) == 0)) {
      fail_shape(describe_indices(Array({}, found)));
    }
    return result;
  }

  /// Brings a value to its declared type, or says what is wrong with it.
  std::optional<std::string> check(Value& value) {
    if (!parameter_.type.is_set) return check_scalar(value);
    if (value.is(Kind::Array) || value.is(Kind::ValueSet)) {
      std::vector<Value> members(value.array().items().begin(), value.array().items().end());
      for (Value& member : members) {
        if (const auto fault = check_scalar(member)) return " has a member that" + *fault;
      }
      value = Value::set(std::move(members));
      return std::nullopt;
    }
    if (!value.is(Kind::IntSet)) return cat(" must be a set, but is ", describe(value));
    if (!value.int_set().empty() && is_foreign(value)) {
      return cat(" is ", code(to_dzn(value, enums_)), not_allowed());
    }
    const IntSet outside = value.int_set().without(parameter_.allowed);
    if (!outside.empty()) return cat(" has the member ", outside.min(), not_allowed());
    value = Value::of(value.int_set(), parameter_.enum_id);
    return std::nullopt;
  }

  std::optional<std::string> check_scalar(Value& value) {
    if (parameter_.type.base == Base::String) {
      if (value.is(Kind::String)) return std::nullopt;
      return cat(" must be a string, but is ", describe(value));
    }
    const EnumId type = parameter_.enum_id;
    if (type != 0 && value.is(Kind::String)) {
      if (member_numbers_.empty()) {
        int64_t number = 0;
        for (const std::string& member : enums_[type].members) member_numbers_[member] = ++number;
      }
      const auto member = member_numbers_.find(value.string());
      if (member == member_numbers_.end()) return cat(" is ", quote(value.string()), not_allowed());
      value = Value::of(member->second, type);
    }
    if (!value.is_int()) return cat(" must be an integer, but is ", describe(value));
    if (is_foreign(value) || !parameter_.allowed.contains(value.integer())) {
      return cat(" is ", to_dzn(value, enums_), not_allowed());
    }
    value = Value::of(value.integer(), type);
    return std::nullopt;
  }

  /// Whether the value belongs to an enum other than the declared one.
  bool is_foreign(const Value& value) const {
    return parameter_.enum_id != 0 && value.enum_id() != 0 && value.enum_id() != parameter_.enum_id;
  }

  std::string not_allowed() const {
    if (parameter_.type.base == Base::Bool) return ", which is not a `bool`";
    if (parameter_.type.base == Base::String) return ", which is not a string";
    return cat(", which is outside ",
               code(to_dzn(Value::of(parameter_.allowed, parameter_.enum_id), enums_)));
  }

  const Parameter& parameter_;
  const Expr& written_;
  const Enums& enums_;
  const std::string& name_;
  std::vector<Span> cells_;
  /// Filled when a member is first given as a string, as JSON gives it.
  std::unordered_map<std::string_view, int64_t> member_numbers_;
};

}  // namespace

Value conform(const Parameter& parameter, const Value& value, const Expr& written,
              const syntax::Imported* table, const Enums& enums) {
  Conformer conformer(parameter, written, enums);
  return table != nullptr ? conformer.run_on_table(value.array(), *table) : conformer.run(value);
}

}  // namespace gsolve::data
