#include "data/detach.hpp"

#include <map>

#include "data/map.hpp"
#include "support/walk.hpp"

namespace gsolve::data {
namespace {

using Copy = gsolve::Value;

class Detacher {
 public:
  explicit Detacher(const Enums& enums) : enums_(enums) {}

  Copy copy(const Value& value) {
    using enum Value::Kind;
    switch (value.kind()) {
      case Int: return integer(value.integer(), value.enum_id());
      case Decimal: return Copy::of_units(value.integer(), value.places());
      case String: {
        const Walk walk(value.string().size());
        return {Copy::Kind::String, {.text = value.string()}};
      }
      case Pair:
      case Tuple:
        return {Copy::Kind::Tuple,
                {.items = each(value.tuple_size(), [&](size_t i) { return copy(value.part(i)); })}};
      case Array:
        return {Copy::Kind::Array,
                {.items = items(value.array()), .index_sets = index_sets(value.array())}};
      case IntSet: return int_set(value.int_set(), value.enum_id());
      case ValueSet: return {Copy::Kind::Set, {.items = items(value.array())}};
      case Map: {
        const auto& entries = value.map().entries();
        return {Copy::Kind::Map, {.items = each(entries.size(), [&](size_t i) {
                                    return copy(Value::tuple(entries[i].key, entries[i].value));
                                  })}};
      }
      default: return {};
    }
  }

  std::vector<Copy> index_sets(const Array& array) {
    std::vector<Copy> sets;
    for (const Dimension& axis : array.dimensions()) {
      sets.push_back(axis.is_keyed()
                         ? Copy(Copy::Kind::Set, {.items = items(axis.index_set().array())})
                         : int_set(axis.indices(), axis.enum_id()));
    }
    return sets;
  }

 private:
  template <typename CopyItem>
  std::vector<Copy> each(size_t count, CopyItem copy_item) {
    const Walk walk(count);
    std::vector<Copy> copies;
    copies.reserve(count);
    for (size_t i = 0; i < count; ++i) copies.push_back(copy_item(i));
    return copies;
  }

  std::vector<Copy> items(const Array& array) {
    return each(array.size(), [&](size_t i) { return copy(array.items()[i]); });
  }

  Copy integer(int64_t value, EnumId type) {
    const std::string* name = enums_.name_of(value, type);
    if (name == nullptr) return Copy(value);
    Copy& member = members_[name];
    if (member.is_open()) member = {Copy::Kind::Integer, {.text = *name}, value};
    return member;
  }

  Copy int_set(const IntSet& set, EnumId type) {
    const Walk walk(set.intervals().size());
    Copy::Parts parts{.intervals = set.intervals()};
    if (!set.empty() && enums_.name_of(set.min(), type) != nullptr &&
        enums_.name_of(set.max(), type) != nullptr) {
      const std::vector<int64_t> members = set.values();
      parts.items = each(members.size(), [&](size_t i) { return integer(members[i], type); });
    }
    return {Copy::Kind::Set, std::move(parts)};
  }

  const Enums& enums_;
  /// So that a long array of members holds each name once.
  std::map<const std::string*, Copy> members_;
};

}  // namespace

Copy detach(const Value& value, const Enums& enums) { return Detacher(enums).copy(value); }

std::vector<Copy> detach_index_sets(const Array& array, const Enums& enums) {
  return Detacher(enums).index_sets(array);
}

}  // namespace gsolve::data
