#include "data/format.hpp"

#include "answer/text.hpp"
#include "data/detach.hpp"
#include "support/text.hpp"

namespace gsolve::data {

using Kind = Value::Kind;

std::string to_dzn(const Value& value, const Enums& enums) { return detach(value, enums).to_dzn(); }

std::string to_text(const Value& value, const Enums& enums) {
  if (value.is(Kind::String)) return value.string();
  const std::string* name =
      value.is_int() ? enums.name_of(value.integer(), value.enum_id()) : nullptr;
  return name != nullptr ? *name : to_dzn(value, enums);
}

std::string describe(const Value& value) {
  switch (value.kind()) {
    case Kind::Nothing: return "no value";
    case Kind::Int: return cat("the integer ", value.integer());
    case Kind::Decimal:
      return cat(value.is_infinite() ? "" : "the decimal ", value.decimal().to_string());
    case Kind::Term: return value.is_scaled() ? "a term with decimals" : "a decision variable";
    case Kind::Wildcard: return "`_`";
    case Kind::String: return "a string";
    case Kind::Pair:
    case Kind::Tuple: return cat("a tuple of ", value.tuple_size());
    case Kind::Array:
      return value.array().is_list() ? cat("a list of ", value.array().size())
                                     : cat("an array ", describe_indices(value.array()));
    case Kind::Map: return "a map";
    default: return "a set";
  }
}

std::string element_name(const std::string& name, const Value& collection, size_t position,
                         const Enums& enums) {
  if (!collection.is(Kind::Array)) return cat(name, "[", position + 1, "]");
  const Value index = collection.array().index_of(position);
  const std::string text = to_dzn(index, enums);
  return cat(name, "[", index.is_tuple() ? text.substr(1, text.size() - 2) : text, "]");
}

std::string describe_indices(const Array& array) {
  return answer::describe_indices(detach_index_sets(array, {}));
}

}  // namespace gsolve::data
