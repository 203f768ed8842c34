#include "support/stack.hpp"

#include <algorithm>
#include <utility>

#include "support/error.hpp"

#ifdef __EMSCRIPTEN__
#include <emscripten/stack.h>
#endif

namespace gsolve {
namespace {

constexpr uintptr_t kUnknownFloor = UINTPTR_MAX;
constexpr size_t kReserveBytes = size_t{512} << 10;

/// For a system that does not say: what a Thread asked for, or else the least that is usual.
constinit thread_local size_t known_stack_bytes = size_t{512} << 10;

/// The lowest address of this thread's stack, which holds `here`.
uintptr_t stack_bottom(uintptr_t here) {
#ifdef __linux__
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
    void* bottom = nullptr;
    size_t size = 0;
    pthread_attr_getstack(&attributes, &bottom, &size);
    pthread_attr_destroy(&attributes);
    return reinterpret_cast<uintptr_t>(bottom);
  }
#elif defined(__EMSCRIPTEN__)
  return emscripten_stack_get_end();
#endif
  return here - std::min<uintptr_t>(here, known_stack_bytes);
}

}  // namespace

constinit thread_local uintptr_t detail::stack_floor = kUnknownFloor;

void detail::handle_low_stack() {
  if (stack_floor != kUnknownFloor) {
    throw Error("the nesting or recursion is too deep for the stack", Fault::Resource);
  }
  const auto here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  const uintptr_t bottom = stack_bottom(here);
  // A caller's own thread may have a small stack.
  stack_floor = bottom + std::min<uintptr_t>(kReserveBytes, (here - bottom) / 4);
}

Thread::Thread(size_t stack_bytes, std::function<void()> body)
    : stack_bytes_(stack_bytes), body_(std::move(body)) {
  const auto start = [](void* self) -> void* {
    known_stack_bytes = static_cast<Thread*>(self)->stack_bytes_;
    static_cast<Thread*>(self)->body_();
    return nullptr;
  };
  // Under a tight `ulimit -v`, a smaller stack is better than no run.
  for (; stack_bytes_ > kReserveBytes; stack_bytes_ /= 4) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_bytes_);
    const int failure = pthread_create(&handle_, &attributes, start, this);
    pthread_attr_destroy(&attributes);
    if (failure == 0) return;
  }
  throw Error("cannot start a thread: out of memory", Fault::Resource);
}

Thread::~Thread() { pthread_join(handle_, nullptr); }

}  // namespace gsolve
