#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <exception>
#include <optional>

namespace gsolve {

using Seconds = std::chrono::duration<double>;

/// Thrown by a call that was stopped and has no partial result to give.
struct Cancelled : std::exception {
  const char* what() const noexcept override { return "stopped"; }
};

/// A request to stop, which any thread or a signal handler may make. It stays until it is cleared.
class CancelFlag {
 public:
  CancelFlag() = default;
  /// A flag that is also raised whenever `parent` is.
  explicit CancelFlag(const CancelFlag* parent) : parent_(parent) {}

  void raise() { raised_.store(true, std::memory_order_relaxed); }
  /// Sets a time limit. It needs no thread: whoever looks at the flag reads the clock.
  void raise_after(Seconds delay);
  /// Lowers the flag, and drops its time limit.
  void clear() {
    raised_.store(false, std::memory_order_relaxed);
    deadline_ns_.store(kNever, std::memory_order_relaxed);
  }

  bool is_raised() const {
    return raised_.load(std::memory_order_relaxed) ||
           (deadline_ns_.load(std::memory_order_relaxed) != kNever && is_late()) ||
           (parent_ != nullptr && parent_->is_raised());
  }
  /// Until the nearest time limit, if there is one.
  std::optional<Seconds> time_left() const;

 private:
  static constexpr int64_t kNever = INT64_MAX;

  bool is_late() const;

  std::atomic<bool> raised_ = false;
  std::atomic<int64_t> deadline_ns_ = kNever;
  const CancelFlag* parent_ = nullptr;
};

}  // namespace gsolve
