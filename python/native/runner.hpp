#pragma once

#include <atomic>
#include <functional>

#include "gsolve/cancel.hpp"

namespace gsolve::python {

/// Runs one model's calls without the interpreter lock, on a stack as deep as the program's.
class Runner {
 public:
  /// Passes on what `call` throws. If a signal's handler raises, as Ctrl-C's does, the call is
  /// stopped and that is thrown. The caller holds the lock, and `call` does not.
  void run(const std::function<void()>& call);

  CancelFlag cancel;

 private:
  std::atomic<bool> is_busy_ = false;
};

}  // namespace gsolve::python
