#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

namespace gsolve {

class DisjointSets {
 public:
  explicit DisjointSets(size_t size) : parent_(size) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  uint32_t find(uint32_t item) {
    while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
    return item;
  }

  /// Returns whether the two were apart. The root of `b` stays a root.
  bool unite(uint32_t a, uint32_t b) {
    a = find(a);
    b = find(b);
    parent_[a] = b;
    return a != b;
  }

 private:
  std::vector<uint32_t> parent_;
};

}  // namespace gsolve
