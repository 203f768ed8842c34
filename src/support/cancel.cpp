#include "gsolve/cancel.hpp"

#include <algorithm>
#include <ctime>

namespace gsolve {
namespace {

constexpr double kNanoseconds = 1e9;

int64_t now_ns() {
// Emscripten names that clock, but it stands still there.
#if defined(CLOCK_MONOTONIC_COARSE) && !defined(__EMSCRIPTEN__)
  // Inner loops read this clock. It moves only every few milliseconds, but costs far less.
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return now.tv_sec * int64_t{1'000'000'000} + now.tv_nsec;
#else
  return std::chrono::nanoseconds(std::chrono::steady_clock::now().time_since_epoch()).count();
#endif
}

}  // namespace

void CancelFlag::raise_after(Seconds delay) {
  constexpr double kLongest = 100.0 * 365 * 24 * 60 * 60;
  const double seconds = delay.count() > 0 ? std::min(delay.count(), kLongest) : 0;
  deadline_ns_ = now_ns() + static_cast<int64_t>(seconds * kNanoseconds);
}

bool CancelFlag::is_late() const {
  return now_ns() >= deadline_ns_.load(std::memory_order_relaxed);
}

std::optional<Seconds> CancelFlag::time_left() const {
  const std::optional<Seconds> inherited = parent_ != nullptr ? parent_->time_left() : std::nullopt;
  const int64_t deadline = deadline_ns_;
  if (deadline == kNever) return inherited;
  const Seconds own(static_cast<double>(std::max<int64_t>(deadline - now_ns(), 0)) / kNanoseconds);
  return std::min(own, inherited.value_or(own));
}

}  // namespace gsolve
