#pragma once

#include <atomic>
#include <cstdint>

#include "support/budget.hpp"
#include "support/stack.hpp"

namespace gsolve {

/// One level of a recursive walk through a value. Values share their parts, so sixty small lists
/// can stand for 2^60 elements, and a map can hold itself. This bounds the walk as a whole.
class Walk {
 public:
  /// `elements` is how many this level visits.
  explicit Walk(uint64_t elements) {
    guard_stack();
    if (depth_ == 0) left_ = most_elements_.load(std::memory_order_relaxed);
    if (elements >= left_ || depth_ >= most_depth_.load(std::memory_order_relaxed)) [[unlikely]] {
      refuse_walk(elements >= left_);
    }
    left_ -= elements + 1;
    ++depth_;
  }
  Walk(const Walk&) = delete;
  Walk& operator=(const Walk&) = delete;
  ~Walk() { --depth_; }

  /// For the whole process, because comparing and hashing have no place for a budget.
  static void set_limits(const Limits& limits);

 private:
  [[noreturn]] static void refuse_walk(bool is_too_large);

  static std::atomic<uint64_t> most_elements_;
  static std::atomic<uint64_t> most_depth_;
  static inline constinit thread_local uint64_t left_ = 0;
  static inline constinit thread_local uint64_t depth_ = 0;
};

}  // namespace gsolve
