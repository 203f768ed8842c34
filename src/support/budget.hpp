#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <string_view>

namespace gsolve {

/// Sizes past which gsolve refuses. `docs/data.md` explains each.
struct Limits {
  uint64_t file_megabytes = 256;
  uint64_t nesting = 1'000;
  uint64_t recursion = 100'000;
  uint64_t elements = 10'000'000;
  uint64_t nodes = 10'000'000;
  uint64_t clauses = 50'000'000;
};

/// Throws the error for passing a limit. `flag` is the option that raises it.
[[noreturn]] void refuse(std::string_view what, uint64_t limit, std::string_view flag);

/// Thrown to unwind a stage whose run was stopped.
struct Cancelled : std::exception {};

/// A request to stop, which any thread or a signal handler may make.
class CancelFlag {
 public:
  CancelFlag() = default;
  /// A flag that is also raised whenever `parent` is.
  explicit CancelFlag(const CancelFlag* parent) : parent_(parent) {}

  void raise() { raised_.store(true, std::memory_order_relaxed); }
  void clear() { raised_.store(false, std::memory_order_relaxed); }
  bool is_raised() const {
    return raised_.load(std::memory_order_relaxed) || (parent_ != nullptr && parent_->is_raised());
  }

 private:
  std::atomic<bool> raised_ = false;
  const CancelFlag* parent_ = nullptr;
};

/// What a stage may spend.
struct Budget {
  Limits limits;
  const CancelFlag* cancel = nullptr;

  bool is_cancelled() const { return cancel != nullptr && cancel->is_raised(); }
  void poll() const {
    if (is_cancelled()) throw Cancelled();
  }
  void admit_elements(uint64_t count) const {
    if (count > limits.elements) {
      refuse("the number of elements in one collection", limits.elements, "--max-elements");
    }
  }
};

}  // namespace gsolve
