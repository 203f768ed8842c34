#pragma once

#include <pthread.h>

#include <cstddef>
#include <cstdint>
#include <functional>

namespace gsolve {

/// A thread with a chosen stack size, which std::thread cannot give. It joins when destroyed.
class Thread {
 public:
  /// `body` must not throw.
  Thread(size_t stack_bytes, std::function<void()> body);
  Thread(const Thread&) = delete;
  Thread& operator=(const Thread&) = delete;
  ~Thread();

 private:
  size_t stack_bytes_;
  std::function<void()> body_;
  pthread_t handle_{};
};

/// Enough for the default recursion limit. Only the pages in use take memory.
constexpr size_t kDeepStackBytes = size_t{256} << 20;

namespace detail {
extern constinit thread_local uintptr_t stack_floor;
void handle_low_stack();
}  // namespace detail

/// Throws a resource error where a deeper call might overflow the stack.
inline void guard_stack() {
  if (reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) < detail::stack_floor) [[unlikely]] {
    detail::handle_low_stack();
  }
}

}  // namespace gsolve
