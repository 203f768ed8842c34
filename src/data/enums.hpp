#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "data/value.hpp"

namespace gsolve::data {

struct EnumType {
  std::string name;
  /// The member with the value 1 comes first. One of an anonymous enum is `to_enum(Name, 1)`.
  std::vector<std::string> members;
  /// By member. It is filled when it is first needed.
  mutable std::unordered_map<std::string, int64_t> numbers = {};
};

class Enums {
 public:
  /// Returns the set of the new enum's members.
  Value add(EnumType type) {
    const auto size = static_cast<int64_t>(type.members.size());
    types_.push_back(std::move(type));
    return Value::of(IntSet(1, size), static_cast<EnumId>(types_.size()));
  }

  const EnumType& operator[](EnumId id) const { return types_[id - 1]; }

  EnumId size() const { return static_cast<EnumId>(types_.size()); }

  std::optional<int64_t> number_of(const std::string& name, EnumId id) const {
    const EnumType& type = (*this)[id];
    if (type.numbers.empty()) {
      for (int64_t number = 0; const std::string& member : type.members)
        type.numbers.emplace(member, ++number);
    }
    const auto found = type.numbers.find(name);
    return found != type.numbers.end() ? std::optional(found->second) : std::nullopt;
  }

  /// The name of an integer that belongs to an enum, or null.
  const std::string* name_of(int64_t value, EnumId id) const {
    if (id == 0 || id > types_.size() || value < 1 || value > std::ssize((*this)[id].members)) {
      return nullptr;
    }
    return &(*this)[id].members[value - 1];
  }

 private:
  std::vector<EnumType> types_;
};

}  // namespace gsolve::data
