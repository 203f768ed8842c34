#pragma once

#include <cstdint>
#include <vector>

namespace gsolve::cp {

/// Variables by their part in recent conflicts (Moskewicz and others, 2001), in a heap whose keys
/// can rise.
class ActivityQueue {
 public:
  /// Of two that have had no part, the older comes first.
  void add_variable();
  void bump(uint32_t variable);
  /// Makes all bumps so far count for less.
  void decay(double factor) { increment_ /= factor; }
  double score(uint32_t variable) const { return scores_[variable] / increment_; }

  bool empty() const { return heap_.empty(); }
  uint32_t top() const { return heap_[0]; }
  void pop();
  void push(uint32_t variable);

 private:
  static constexpr uint32_t kOut = UINT32_MAX;

  bool precedes(uint32_t a, uint32_t b) const {
    return scores_[a] > scores_[b] || (scores_[a] == scores_[b] && a < b);
  }
  void lift(uint32_t variable, uint32_t place);

  std::vector<double> scores_;
  std::vector<uint32_t> places_;
  std::vector<uint32_t> heap_;
  double increment_ = 1;
};

}  // namespace gsolve::cp
