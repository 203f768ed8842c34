#include "generate/parameters.hpp"

#include <algorithm>

#include "data/collections.hpp"
#include "support/numbers.hpp"

namespace gsolve::generate {
namespace {

using data::Value;
using Role = Parameter::Role;

std::optional<int64_t> read_blank(const std::string& text, data::EnumId type,
                                  const data::Enums& enums) {
  if (text == "true" || text == "false") return text == "true" ? 1 : 0;
  for (int64_t i = 1; const std::string* member = enums.name_of(i, type); ++i) {
    if (*member == text) return i;
  }
  return whole_number(text);
}

void check_type(const data::Parameter& declared, bool needs_bounds) {
  const std::string name = code(declared.name->text);
  const syntax::Type& type = declared.type;
  if (type.is_set || type.is_list || type.base == syntax::Type::Base::String ||
      type.base == syntax::Type::Base::Float)
    throw Error(type.span, cat("clues are integers, and ", name, " holds something else"));
  if (needs_bounds && type.base == syntax::Type::Base::Int && type.values == nullptr) {
    throw Error(type.span, cat("the type of ", name, " has no bounds, so its clues are not known"))
        .note("declare the values that a clue can have, as in `:: 0..9`");
  }
}

std::vector<data::Dimension> dimensions_of(const data::Parameter& declared, const Value& given) {
  if (given.is(Value::Kind::Array)) return given.array().dimensions();
  std::vector<data::Dimension> dimensions;
  for (const std::optional<data::Dimension>& dimension : declared.dimensions) {
    if (!dimension) {
      throw Error(declared.name->span,
                  cat("the size of ", code(declared.name->text), " is not known"))
          .note("declare its index sets, or give it in the data with blanks everywhere");
    }
    dimensions.push_back(*dimension);
  }
  return dimensions;
}

void read_clues(Parameter& own, const data::Parameter& declared,
                const std::optional<std::string>& text, const data::Enums& enums) {
  const std::string name = code(declared.name->text);
  check_type(declared, true);
  const std::optional<int64_t> blank =
      text ? read_blank(*text, declared.enum_id, enums) : data::known_int(declared.role_values[0]);
  if (!blank || !declared.allowed.contains(*blank)) {
    throw Error(declared.type.span, cat("the blank ", code(text.value_or(cat(blank.value_or(0)))),
                                        " is outside the type of ", name));
  }
  own.blank = Value::of(*blank, declared.enum_id);
  own.values = declared.allowed;
  if (own.role == Role::Clue && declared.role_values.size() > 1)
    own.values =
        own.values.intersected(data::as_int_set(declared.role_values[1]).united({*blank, *blank}));
  if (own.values.size() == 1)
    throw Error(declared.type.span, cat("the type of ", name, " has no value but the blank"));
}

void read_ground(Parameter& own, const data::Parameter& declared) {
  check_type(declared, false);
  own.values = data::as_int_set(declared.role_values[0]);
  const bool has_more = declared.role_values.size() > 1;
  if (own.values.empty() || (own.role != Role::Pattern && own.values.min() < 1))
    throw Error(declared.type.span, own.role == Role::Pattern ? "a pattern needs some values"
                                                              : "a room has at least one cell");
  if (own.role != Role::Pattern && own.dimensions.size() != 2)
    throw Error(declared.name->span, "rooms need an array of two dimensions");
  own.blank = Value::of(own.role == Role::Pattern ? own.values.min() : 1, declared.enum_id);
  if (has_more && own.role == Role::Pattern)
    own.share = data::known_number(declared.role_values[1]).to_double();
  if (has_more && own.role != Role::Pattern) {
    own.count = std::clamp<int64_t>(data::known_int(declared.role_values[1]), 1,
                                    static_cast<int64_t>(data::element_count(own.dimensions)));
  }
}

}  // namespace

void Parameter::clear() {
  array = Value::of(data::Array(std::vector(data::element_count(dimensions), blank), dimensions));
}

Parameter parameter_of(const data::Parameter& declared, const std::optional<std::string>& blank,
                       const Value& given, const data::Enums& enums, const Budget& budget) {
  Parameter own{declared.name, declared.type.role == Role::None ? Role::Clue : declared.type.role};
  if (own.role == Role::Kept && declared.type.role_arguments.size() > 1) {
    own.formula = declared.type.role_arguments[1]->span.text();
    own.blank = declared.role_values[0];
  }
  if (own.holds_clues()) read_clues(own, declared, blank, enums);
  own.dimensions = dimensions_of(declared, given);
  const uint64_t size = data::element_count(own.dimensions);
  if (size == 0) throw Error(declared.name->span, cat(code(declared.name->text), " has no cells"));
  budget.admit_elements(size);
  if (own.role != Role::Clue && own.role != Role::Kept) read_ground(own, declared);
  own.clear();
  if (given.is(Value::Kind::Array) && own.holds_clues()) own.array = given;
  return own;
}

bool have_one_shape(const Parameter& a, const Parameter& b) {
  return std::ranges::equal(a.dimensions, b.dimensions, [](const auto& one, const auto& other) {
    return one.is_keyed() || other.is_keyed() ? one.has_indices_of(other)
                                              : one.size() == other.size();
  });
}

}  // namespace gsolve::generate
