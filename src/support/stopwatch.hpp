#pragma once

#include <chrono>
#include <mutex>

namespace gsolve {

class Stopwatch {
 public:
  double milliseconds() const {
    return std::chrono::duration<double, std::milli>(Clock::now() - start_).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// The time that threads have spent in one stage. Any thread may read it, and what it reads
/// includes the spells that have not ended.
class StageClock {
 public:
  /// Counts as long as it lives. One of `n` threads has the weight 1 / n.
  class Spell {
   public:
    explicit Spell(StageClock& stage, double weight = 1) : stage_(stage), weight_(weight) {
      stage_.change_rate(weight_);
    }
    Spell(const Spell&) = delete;
    Spell& operator=(const Spell&) = delete;
    ~Spell() { stage_.change_rate(-weight_); }

   private:
    StageClock& stage_;
    double weight_;
  };

  double milliseconds() const {
    const std::lock_guard lock(mutex_);
    return earlier_ms_ + rate_ * since_change_.milliseconds();
  }
  void set(double milliseconds) {
    const std::lock_guard lock(mutex_);
    earlier_ms_ = milliseconds;
    since_change_ = {};
  }

 private:
  void change_rate(double change) {
    const std::lock_guard lock(mutex_);
    earlier_ms_ += rate_ * since_change_.milliseconds();
    since_change_ = {};
    rate_ += change;
  }

  mutable std::mutex mutex_;
  Stopwatch since_change_;
  double earlier_ms_ = 0;
  double rate_ = 0;
};

}  // namespace gsolve
