#include "app/watchdog.hpp"

#include <csignal>
#include <utility>

#include "support/stopwatch.hpp"

namespace gsolve::app {
namespace {

constexpr size_t kStackBytes = kDeepStackBytes / 16;
constexpr std::chrono::milliseconds kPollInterval(5);
constexpr double kGraceMs = 40;
constexpr double kFirstTickMs = 1000;
constexpr double kTickIntervalMs = 200;

constinit CancelFlag interrupted;

}  // namespace

CancelFlag& interruption() {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { interrupted.raise(); };
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return interrupted;
}

void set_time_limit(CancelFlag& cancel, uint64_t milliseconds) {
  if (milliseconds > 0) cancel.raise_after(Seconds(static_cast<double>(milliseconds) / 1000));
}

Watchdog::Watchdog(const CancelFlag& cancel, Duties duties)
    : cancel_(cancel), duties_(std::move(duties)), thread_(kStackBytes, [this] { watch(); }) {}

Watchdog::~Watchdog() {
  const std::lock_guard lock(mutex_);
  is_over_ = true;
  wake_.notify_one();
}

void Watchdog::watch() {
  const Stopwatch clock;
  double next_tick = kFirstTickMs;
  double last_running = 0;
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, kPollInterval, [this] { return is_over_; })) {
    const double now = clock.milliseconds();
    if (!cancel_.is_raised()) last_running = now;
    if (duties_.give_up && now > last_running + kGraceMs) duties_.give_up();
    if (duties_.tick && now >= next_tick) {
      duties_.tick(now / 1000);
      next_tick = now + kTickIntervalMs;
    }
  }
}

}  // namespace gsolve::app
