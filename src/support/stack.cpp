#include "support/stack.hpp"

#include <utility>

#include "support/error.hpp"

namespace gsolve {
namespace {

constexpr uintptr_t kUnknownFloor = UINTPTR_MAX;
constexpr size_t kReserveBytes = size_t{512} << 10;

}  // namespace

constinit thread_local uintptr_t detail::stack_floor = kUnknownFloor;

void detail::handle_low_stack() {
  if (stack_floor != kUnknownFloor) {
    throw Error("the nesting or recursion is too deep for the stack", Fault::Resource);
  }
  pthread_attr_t attributes;
  void* bottom = nullptr;
  size_t size = 0;
  if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
    pthread_attr_getstack(&attributes, &bottom, &size);
    pthread_attr_destroy(&attributes);
  }
  stack_floor = reinterpret_cast<uintptr_t>(bottom) + kReserveBytes;
}

Thread::Thread(size_t stack_bytes, std::function<void()> body)
    : stack_bytes_(stack_bytes), body_(std::move(body)) {
  const auto start = [](void* self) -> void* {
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
