#pragma once

#include <pybind11/pybind11.h>

#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>

#include "gsolve/cancel.hpp"

namespace gsolve::python {

/// Runs one model's calls on a stack as deep as the program's. Their threads never take the
/// interpreter lock: the caller waits without it, and runs whatever Python they need.
class Runner {
 public:
  /// Passes on what `call` throws. If a signal's handler or a relayed function raises, the call is
  /// stopped and that is thrown.
  void run(const std::function<void()>& call);
  /// For a call that others wait for, and that gives way to them. Returns whether it has run.
  bool run_if_idle(const std::function<void()>& call);
  /// For the call's threads: has the caller pass an argument to `function`, and waits for that.
  /// `argument` must own what it reads.
  void relay(pybind11::handle function, std::function<pybind11::object()> argument);

  /// For the interpreter's exit. It stops the calls of daemon threads, which end with SystemExit.
  static void end_all();

  CancelFlag cancel;

 private:
  enum class Use { None, Brief, Full };
  struct Errand {
    pybind11::handle function;
    std::function<pybind11::object()> argument;
    bool is_done = false;
  };

  void run_as(Use use, const std::function<void()>& call);
  /// Until the call has ended. Returns what Python has raised.
  std::exception_ptr attend();
  void abandon();

  /// The interpreter lock guards this.
  Use use_ = Use::None;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::shared_ptr<Errand> errand_;
  bool is_done_ = false;
  /// If so, nobody runs errands.
  bool is_abandoned_ = false;
};

}  // namespace gsolve::python
