#include "data/parameter.hpp"

#include <algorithm>
#include <utility>

#include "data/collections.hpp"
#include "data/format.hpp"
#include "data/precision.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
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

/// A reader keeps no place for each weight. The first word after `start` with the value will do.
Span first_written(Decimal number, const Span& start) {
  constexpr std::string_view kSpaces = " \t\n";
  const std::string_view text = start.source->text;
  for (size_t begin = start.begin, end = 0; begin < text.size();
       begin = text.find_first_not_of(kSpaces, end)) {
    end = std::min(text.find_first_of(kSpaces, begin), text.size());
    if (decimal_number(text.substr(begin, end - begin)) == number)
      return {start.source, static_cast<uint32_t>(begin), static_cast<uint32_t>(end)};
  }
  return start;
}

class Conformer {
 public:
  Conformer(const Parameter& parameter, const DataSet::Entry& entry, const Names* names,
            const Enums& enums)
      : parameter_(parameter),
        written_(*entry.expression),
        names_(names),
        enums_(enums),
        name_(parameter.name->text),
        cells_(entry.cells) {}

  /// Leaves out the empty rows and columns at a grid's end that do not fit.
  Value trimmed(const Array& grid, std::pair<size_t, size_t> used) {
    const auto& declared = parameter_.dimensions;
    const auto extent = [&](size_t axis, size_t least) {
      const size_t wanted = declared.size() == 2 && declared[axis] ? declared[axis]->size() : 0;
      return wanted >= least && wanted < grid.extent(axis) ? wanted : grid.extent(axis);
    };
    const size_t rows = extent(0, used.first);
    const size_t columns = extent(1, used.second);
    std::vector<Value> items;
    for (size_t i = 0; i < rows * grid.extent(1); ++i) {
      if (i % grid.extent(1) >= columns) continue;
      items.push_back(grid.items()[i]);
      kept_cells_.push_back(cells_[i]);
    }
    cells_ = kept_cells_;
    return Value::of(Array(std::move(items), {Dimension(rows), Dimension(columns)}));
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
        Span span = cells_.empty() ? element_span(written_, i, elements.size()) : cells_[i];
        if (cells_.empty() && written_.kind == ExprKind::PlainArray &&
            elements[i].is(Kind::Decimal) && decimal_number(span.text()) != elements[i].decimal())
          span = first_written(elements[i].decimal(), written_.span);
        throw misfit(span, cat(code(element_name(name_, result, i, enums_)), *fault));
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
    if (parameter_.type.is_list) return check_list(value);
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
    if (names_ != nullptr && names_->are_numbers_labels &&
        std::cmp_less_equal(value.int_set().size(), names_->size())) {
      value = Value::list(Elements(value, {}).copy());
      return check(value);
    }
    const IntSet outside = value.int_set().without(parameter_.allowed);
    if (!outside.empty()) return cat(" has the member ", outside.min(), not_allowed());
    value = Value::of(value.int_set(), parameter_.enum_id);
    return std::nullopt;
  }

  std::optional<std::string> check_list(Value& value) {
    if (!value.is(Kind::Array) || value.array().rank() != 1)
      return cat(" must be a list, but is ", describe(value));
    for (Value& item : value.unshared_items()) {
      if (const auto fault = check_scalar(item)) return " has an element that" + *fault;
    }
    return std::nullopt;
  }

  /// Puts the number of an enum's member, or of a labelled thing, in place of its name.
  std::optional<std::string> look_up(Value& value) const {
    const bool is_string = value.is(Kind::String);
    if (const EnumId type = parameter_.enum_id; type != 0 && is_string) {
      const std::optional<int64_t> number = enums_.number_of(value.string(), type);
      if (!number) return cat(" is ", quote(value.string()), not_allowed());
      value = Value::of(*number, type);
    } else if (names_ != nullptr && (is_string || (value.is_int() && names_->are_numbers_labels))) {
      const size_t position = names_->find(to_text(value, enums_)).value_or(SIZE_MAX);
      if (position >= names_->size())
        return cat(" is ", to_dzn(value, enums_), ", which is not just one of ", names_->origin());
      value = Value::of(checked_add(parameter_.allowed.empty() ? 1 : parameter_.allowed.min(),
                                    static_cast<int64_t>(position)));
    }
    return std::nullopt;
  }

  std::optional<std::string> check_scalar(Value& value) {
    if (parameter_.type.base == Base::String) {
      if (value.is(Kind::String)) return std::nullopt;
      return cat(" must be a string, but is ", describe(value));
    }
    if (parameter_.type.base == Base::Float) {
      // JSON has no infinity, so it is written as a string.
      const std::optional<Decimal> spelt =
          value.is(Kind::String) ? decimal_number(value.string()) : std::nullopt;
      if (spelt && spelt->is_infinite()) value = Value::of(*spelt);
      if (!value.is_known_number()) return cat(" must be a number, but is ", describe(value));
      value = Value::of(value.decimal());
      return std::nullopt;
    }
    const EnumId type = parameter_.enum_id;
    if (auto fault = look_up(value)) return fault;
    if (!value.is_int()) {
      return cat(" must be an integer, but is ", describe(value),
                 value.is(Kind::Decimal) && parameter_.type.base == Base::Int
                     ? "; a `float` takes that"
                     : "");
    }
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
  const Names* names_;
  const Enums& enums_;
  const std::string& name_;
  std::span<const Span> cells_;
  std::vector<Span> kept_cells_;
};

}  // namespace

Value conform(const Parameter& parameter, const Value& value, const DataSet::Entry& entry,
              const Names* names, const Enums& enums, std::vector<Error>& notes) {
  Conformer conformer(parameter, entry, names, enums);
  Value result = conformer.run(entry.used ? conformer.trimmed(value.array(), *entry.used) : value);
  if (parameter.type.base != Base::Float) return result;
  if (const std::optional<int> places = round_to_fit({&result, 1})) {
    notes.emplace_back(entry.expression->span,
                       cat(code(parameter.name->text), " spans over ", kExactDigits,
                           " digits, so it is rounded to ", counted(*places, "decimal place")));
  }
  return result;
}

}  // namespace gsolve::data
