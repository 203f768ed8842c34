#include "runner.hpp"

#include <pybind11/pybind11.h>

#include <future>

#include "gsolve/error.hpp"
#include "support/stack.hpp"

namespace gsolve::python {
namespace {

namespace py = pybind11;

/// Python runs its signal handlers only when it is asked to, and only in its main thread.
std::exception_ptr raised_by_signal() {
  const py::gil_scoped_acquire lock;
  return PyErr_CheckSignals() != 0 ? std::make_exception_ptr(py::error_already_set()) : nullptr;
}

}  // namespace

void Runner::run(const std::function<void()>& call) {
  constexpr std::chrono::milliseconds kPause(20);
  if (is_busy_.exchange(true))
    throw Error("the model is busy with another call; only `stop` and `so_far` work", Fault::Usage);
  const std::unique_ptr<Runner, void (*)(Runner*)> release(
      this, [](Runner* self) { self->is_busy_ = false; });
  cancel.clear();
  std::packaged_task<void()> task(call);
  std::future<void> done = task.get_future();
  std::exception_ptr interruption;
  {
    const py::gil_scoped_release unlocked;
    const Thread worker(kDeepStackBytes, [&task] { task(); });
    while (!interruption && done.wait_for(kPause) != std::future_status::ready)
      interruption = raised_by_signal();
    if (interruption) cancel.raise();
  }
  if (interruption) std::rethrow_exception(interruption);
  done.get();
}

}  // namespace gsolve::python
