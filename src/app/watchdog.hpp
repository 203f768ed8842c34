#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>

#include "support/budget.hpp"
#include "support/stack.hpp"

namespace gsolve::app {

/// The flag that Ctrl-C and SIGTERM raise. The first call installs their handler.
CancelFlag& interruption();

/// Watches a run from another thread, for as long as it lives.
class Watchdog {
 public:
  struct Duties {
    /// When to raise the flag.
    std::optional<uint64_t> time_limit_ms;
    /// Called a few times a second, with the seconds so far, once the run has lasted one.
    std::function<void(double)> tick;
    /// Called if the run goes on after the flag is raised: some solver phases cannot be stopped.
    std::function<void()> give_up;
  };

  Watchdog(CancelFlag& cancel, Duties duties);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

 private:
  void watch();

  CancelFlag& cancel_;
  Duties duties_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool is_over_ = false;
  Thread thread_;
};

}  // namespace gsolve::app
