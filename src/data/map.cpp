#include "data/map.hpp"

#include <bit>

#include "data/compare.hpp"

namespace gsolve::data {

Map::Map(size_t expected) : slots_(std::bit_ceil(2 * expected + 4)) { entries_.reserve(expected); }

size_t Map::slot_of(const Value& key, uint32_t hash) const {
  const size_t mask = slots_.size() - 1;
  size_t at = hash & mask;
  while (slots_[at].entry != 0 &&
         (slots_[at].hash != hash || !same(entries_[slots_[at].entry - 1].key, key))) {
    at = (at + 1) & mask;
  }
  return at;
}

const Value* Map::find(const Value& key) const {
  const uint32_t entry = slots_[slot_of(key, hash_of(key))].entry;
  return entry != 0 ? &entries_[entry - 1].value : nullptr;
}

bool Map::put(Value key, Value value) {
  const uint32_t hash = hash_of(key);
  Slot& slot = slots_[slot_of(key, hash)];
  if (slot.entry != 0) {
    entries_[slot.entry - 1].value = std::move(value);
    return false;
  }
  entries_.push_back({std::move(key), std::move(value)});
  slot = {hash, static_cast<uint32_t>(entries_.size())};
  if (2 * entries_.size() > slots_.size()) {
    for (const Slot& old : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (old.entry != 0) slots_[slot_of(entries_[old.entry - 1].key, old.hash)] = old;
    }
  }
  return true;
}

}  // namespace gsolve::data
