#pragma once

#include <cstdint>
#include <vector>

namespace gsolve::cp {

/// Variables by their part in recent conflicts (Moskewicz and others, 2001), in a heap whose keys
/// can rise.
class ActivityQueue {
 public:
  /// Of two that have had no part, the older comes first.
  void add_variable() {
    scores_.push_back(0);
    places_.push_back(kOut);
    push(static_cast<uint32_t>(scores_.size() - 1));
  }
  void bump(uint32_t variable) {
    constexpr double kHuge = 1e100;
    if ((scores_[variable] += increment_) > kHuge) {
      for (double& score : scores_) score /= kHuge;
      increment_ /= kHuge;
    }
    if (places_[variable] != kOut) lift(variable, places_[variable]);
  }
  /// Makes all bumps so far count for less.
  void decay(double factor) { increment_ /= factor; }
  double score(uint32_t variable) const { return scores_[variable] / increment_; }

  bool empty() const { return heap_.empty(); }
  uint32_t top() const { return heap_[0]; }
  void pop() {
    places_[heap_[0]] = kOut;
    const uint32_t last = heap_.back();
    heap_.pop_back();
    if (heap_.empty()) return;
    uint32_t place = 0;
    for (uint32_t child = 1; child < heap_.size(); place = child, child = 2 * child + 1) {
      if (child + 1 < heap_.size() && precedes(heap_[child + 1], heap_[child])) ++child;
      if (!precedes(heap_[child], last)) break;
      places_[heap_[place] = heap_[child]] = place;
    }
    places_[heap_[place] = last] = place;
  }
  void push(uint32_t variable) {
    if (places_[variable] != kOut) return;
    heap_.push_back(variable);
    lift(variable, static_cast<uint32_t>(heap_.size() - 1));
  }

 private:
  static constexpr uint32_t kOut = UINT32_MAX;

  bool precedes(uint32_t a, uint32_t b) const {
    return scores_[a] > scores_[b] || (scores_[a] == scores_[b] && a < b);
  }
  void lift(uint32_t variable, uint32_t place) {
    for (; place > 0 && precedes(variable, heap_[(place - 1) / 2]); place = (place - 1) / 2)
      places_[heap_[place] = heap_[(place - 1) / 2]] = place;
    places_[heap_[place] = variable] = place;
  }

  std::vector<double> scores_;
  std::vector<uint32_t> places_;
  std::vector<uint32_t> heap_;
  double increment_ = 1;
};

}  // namespace gsolve::cp
