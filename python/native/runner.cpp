#include "runner.hpp"

#include <unistd.h>

#include <future>
#include <map>
#include <optional>
#include <thread>

#include "gsolve/error.hpp"
#include "support/stack.hpp"

namespace gsolve::python {
namespace {

namespace py = pybind11;

constexpr std::chrono::milliseconds kPause(20);

/// The interpreter lock guards it. It is never freed, as daemon threads outlive static objects.
struct Calls {
  /// Each with its process, since a forked child has none of the threads.
  std::map<Runner*, pid_t> running;
  std::optional<std::thread::id> exiting_thread;
};

Calls& calls() {
  static auto* const all = new Calls;
  return *all;
}

/// Once the interpreter is finalising, it unwinds any other thread that asks for the lock. That
/// would abort in a destructor, so the thread sleeps until the process ends.
template <typename Call>
auto or_sleep(const Call& call) noexcept {
  try {
    return call();
  } catch (...) {
    while (true) pause();
  }
}

template <typename Wait>
void without_lock(const Wait& wait) noexcept {
  PyThreadState* own = PyEval_SaveThread();
  wait();
  or_sleep([own] { PyEval_RestoreThread(own); });
}

/// A thread ends in silence with this exception alone.
void leave_if_exiting() {
  const std::optional<std::thread::id>& exiting = calls().exiting_thread;
  if (!exiting || *exiting == std::this_thread::get_id()) return;
  PyErr_SetNone(PyExc_SystemExit);
  throw py::error_already_set();
}

void call_with(py::handle function, const py::object& argument) {
  PyObject* result = or_sleep([&] { return PyObject_CallOneArg(function.ptr(), argument.ptr()); });
  if (result == nullptr) throw py::error_already_set();
  Py_DECREF(result);
}

}  // namespace

void Runner::run(const std::function<void()>& call) {
  while (use_ == Use::Brief) without_lock([] { std::this_thread::sleep_for(kPause / 10); });
  if (use_ == Use::Full)
    throw Error("the model is busy with another call; only `stop` and `so_far` work", Fault::Usage);
  run_as(Use::Full, call);
}

bool Runner::run_if_idle(const std::function<void()>& call) {
  if (use_ != Use::None) return false;
  run_as(Use::Brief, call);
  return true;
}

void Runner::run_as(Use use, const std::function<void()>& call) {
  leave_if_exiting();
  const std::unique_ptr<Runner, void (*)(Runner*)> release(this, [](Runner* self) {
    self->use_ = Use::None;
    calls().running.erase(self);
  });
  use_ = use;
  calls().running[this] = getpid();
  is_done_ = is_abandoned_ = false;
  cancel.clear();
  std::packaged_task<void()> task(call);
  std::future<void> done = task.get_future();
  const Thread worker(kDeepStackBytes, [&] {
    task();
    const std::lock_guard lock(mutex_);
    is_done_ = true;
    changed_.notify_all();
  });
  const std::exception_ptr raised = attend();
  leave_if_exiting();
  if (raised) std::rethrow_exception(raised);
  done.get();
}

std::exception_ptr Runner::attend() {
  std::exception_ptr raised;
  while (true) {
    std::shared_ptr<Errand> errand;
    bool is_done = false;
    without_lock([&] {
      std::unique_lock lock(mutex_);
      changed_.wait_for(lock, kPause, [this] { return is_done_ || errand_; });
      errand = std::move(errand_);
      is_done = is_done_;
    });
    if (is_done) return raised;
    if (raised) continue;
    try {
      if (errand) call_with(errand->function, errand->argument());
      // Python runs its signal handlers only when it is asked to, and only in its main thread.
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    } catch (...) {
      raised = std::current_exception();
      abandon();
    }
    if (!errand) continue;
    const std::lock_guard lock(mutex_);
    errand->is_done = true;
    changed_.notify_all();
  }
}

void Runner::relay(py::handle function, std::function<py::object()> argument) {
  const auto errand = std::make_shared<Errand>(Errand{function, std::move(argument)});
  std::unique_lock lock(mutex_);
  if (!is_abandoned_) errand_ = errand;
  changed_.notify_all();
  changed_.wait(lock, [&] { return errand->is_done || is_abandoned_; });
  if (is_abandoned_) throw Cancelled();
}

void Runner::abandon() {
  cancel.raise();
  const std::lock_guard lock(mutex_);
  is_abandoned_ = true;
  errand_.reset();
  changed_.notify_all();
}

void Runner::end_all() {
  calls().exiting_thread = std::this_thread::get_id();
  std::erase_if(calls().running, [](const auto& call) { return call.second != getpid(); });
  for (const auto& [runner, process] : calls().running) runner->abandon();
  // They must be over before the libraries' static objects go.
  for (const auto& call : calls().running) {
    Runner& runner = *call.first;
    std::unique_lock lock(runner.mutex_);
    runner.changed_.wait(lock, [&] { return runner.is_done_; });
  }
}

}  // namespace gsolve::python
