// What `src/worker.ts` calls, and how it is answered.

#include <emscripten.h>

#include <utility>

#include "playground.hpp"

// clang-format off
EM_JS(void, post_event, (const char* text, size_t size), { Module["onEvent"](text, size); })
// clang-format on

namespace {

gsolve::web::Request request;

}  // namespace

extern "C" void set_field(const char* key, size_t key_size, const char* value, size_t value_size) {
  request[{key, key_size}].assign(value, value_size);
}

extern "C" void run_request() {
  static gsolve::web::Playground playground(
      [](const std::string& event) { post_event(event.data(), event.size()); });
  playground.serve(std::exchange(request, {}));
}
