#include "gsolve/value.hpp"

#include "answer/text.hpp"
#include "support/error.hpp"

namespace gsolve {

using answer::members_of;

Value::Value(Kind kind, Parts parts, int64_t integer)
    : kind_(kind), integer_(integer), parts_(std::make_shared<const Parts>(std::move(parts))) {}

Value Value::of_units(int64_t units, int places) {
  const Decimal exact =
      places == Decimal::kInfinite ? Decimal::infinity(units) : Decimal::of(units, places);
  Value value(exact.units);
  if (exact.places != 0) value.kind_ = Kind::Decimal;
  value.places_ = static_cast<uint8_t>(exact.places);
  return value;
}

Decimal decimal_of(const Value& number) { return {number.integer_, number.places_}; }

double Value::number() const {
  if (kind_ != Kind::Integer && kind_ != Kind::Decimal)
    throw Error(cat(code(to_dzn()), " is no number"), Fault::Usage);
  return decimal_of(*this).to_double();
}

const Value::Parts& Value::parts() const {
  static const Parts none;
  return parts_ ? *parts_ : none;
}

int64_t Value::integer() const {
  if (kind_ != Kind::Integer) throw Error(cat(code(to_dzn()), " is no integer"), Fault::Usage);
  return integer_;
}

std::vector<int64_t> Value::integers() const {
  if (kind_ != Kind::Array && kind_ != Kind::Tuple)
    throw Error(cat(code(to_dzn()), " is no array or tuple"), Fault::Usage);
  std::vector<int64_t> result;
  result.reserve(items().size());
  for (const Value& item : items()) result.push_back(item.integer());
  return result;
}

const Value& Value::at(std::initializer_list<int64_t> indices) const {
  if (kind_ != Kind::Array || indices.size() != index_sets().size()) {
    throw Error(cat(code(to_dzn()), " is no array of ", counted(indices.size(), "dimension")),
                Fault::Usage);
  }
  int64_t position = 0;
  const Value* index_set = index_sets().data();
  for (const int64_t index : indices) {
    const IntSet axis = members_of(*index_set++);
    if (!axis.contains(index)) {
      throw Error(cat("the index ", index, " is out of range [", axis.to_string(), "]"),
                  Fault::Usage);
    }
    position = position * axis.size() + axis.rank(index);
  }
  return items()[position];
}

std::vector<Value> Value::indices_of(size_t position) const {
  if (position >= items().size())
    throw Error(cat("there is no item at position ", position), Fault::Usage);
  auto rest = static_cast<int64_t>(position);
  if (kind_ != Kind::Array) return {Value(rest + 1)};
  std::vector<Value> indices(index_sets().size());
  for (size_t i = indices.size(); i-- > 0;) {
    const Value& set = index_sets()[i];
    const int64_t rank = rest % answer::extent_of(set);
    indices[i] = set.items().empty() ? Value(members_of(set).nth(rank)) : set.items()[rank];
    rest /= answer::extent_of(set);
  }
  return indices;
}

std::string Value::to_dzn() const { return answer::to_dzn(*this); }
std::string Value::to_json() const { return answer::to_json(*this); }

bool Value::operator==(const Value& other) const {
  return kind_ == other.kind_ && integer_ == other.integer_ && places_ == other.places_ &&
         (parts_ == other.parts_ || parts() == other.parts());
}

}  // namespace gsolve
