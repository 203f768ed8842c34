#pragma once

#include <vector>

#include "data/value.hpp"

namespace gsolve::data {

/// A hash map that keeps the order of insertion.
class Map : public Object {
 public:
  struct Entry {
    Value key;
    Value value;
  };

  explicit Map(size_t expected = 0);

  const std::vector<Entry>& entries() const { return entries_; }
  /// Valid until the next `put`.
  const Value* find(const Value& key) const;
  /// Returns whether the key is new.
  bool put(Value key, Value value);

 private:
  struct Slot {
    uint32_t hash = 0;
    /// 1 + the number of the entry, or 0.
    uint32_t entry = 0;
  };

  size_t slot_of(const Value& key, uint32_t hash) const;

  std::vector<Entry> entries_;
  std::vector<Slot> slots_;
};

}  // namespace gsolve::data
