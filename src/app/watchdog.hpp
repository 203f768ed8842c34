#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>

#include "gsolve/cancel.hpp"
#include "support/stack.hpp"

namespace gsolve::app {

/// The flag that Ctrl-C and SIGTERM raise. The first call installs their handler.
CancelFlag& interruption();
/// 0 is no limit.
void set_time_limit(CancelFlag& cancel, uint64_t milliseconds);

/// Watches a run from another thread, for as long as it lives.
class Watchdog {
 public:
  struct Duties {
    /// Called a few times a second, with the seconds so far, once the run has lasted one.
    std::function<void(double)> tick;
    /// Called if the run goes on after the flag is raised: some solver phases cannot be stopped.
    std::function<void()> give_up;
  };

  Watchdog(const CancelFlag& cancel, Duties duties);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

 private:
  void watch();

  const CancelFlag& cancel_;
  Duties duties_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool is_over_ = false;
  Thread thread_;
};

}  // namespace gsolve::app
