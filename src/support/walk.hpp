#pragma once

#include <cstdint>

#include "support/budget.hpp"
#include "support/stack.hpp"

namespace gsolve {

/// One level of a recursive walk through a value. Values share their parts, so sixty small lists
/// can stand for 2^60 elements, and a map can hold itself. This bounds the walk as a whole.
class Walk {
  struct Bounds {
    uint64_t elements;
    uint64_t depth;
  };
  /// Room for a list of tuples that is near the limit on its own length.
  static constexpr uint64_t kNestedFactor = 4;

 public:
  /// Sets the limits of this thread's walks for as long as it lives, because comparing and hashing
  /// have no place for a budget.
  class Scope {
   public:
    explicit Scope(const Limits& limits);
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { bounds_ = outer_; }

   private:
    Bounds outer_;
  };

  /// `elements` is how many this level visits.
  explicit Walk(uint64_t elements) {
    guard_stack();
    if (depth_ == 0) left_ = bounds_.elements;
    if (elements >= left_ || depth_ >= bounds_.depth) [[unlikely]] {
      refuse_walk(elements >= left_);
    }
    left_ -= elements + 1;
    ++depth_;
  }
  Walk(const Walk&) = delete;
  Walk& operator=(const Walk&) = delete;
  ~Walk() { --depth_; }

 private:
  [[noreturn]] static void refuse_walk(bool is_too_large);

  static inline constinit thread_local Bounds bounds_{kNestedFactor * Limits().elements,
                                                      Limits().recursion};
  static inline constinit thread_local uint64_t left_ = 0;
  static inline constinit thread_local uint64_t depth_ = 0;
};

}  // namespace gsolve
