#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace gsolve {

/// Numbers grouped by key, in one array (compressed sparse rows).
class Buckets {
 public:
  Buckets() = default;
  /// `list(add)` runs twice, and calls `add(key, item)`. A bucket holds its items last first.
  template <typename List>
  Buckets(size_t keys, List list) : first_(keys + 1) {
    list([&](uint32_t key, uint32_t /*item*/) { ++first_[key]; });
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    items_.resize(first_.back());
    list([&](uint32_t key, uint32_t item) { items_[--first_[key]] = item; });
  }

  std::span<const uint32_t> operator[](uint32_t key) const {
    return {items_.data() + first_[key], first_[key + 1] - first_[key]};
  }
  size_t items() const { return items_.size(); }

 private:
  std::vector<uint32_t> first_;
  std::vector<uint32_t> items_;
};

}  // namespace gsolve
