#include "support/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#ifdef __EMSCRIPTEN__
#include <emscripten/heap.h>
#endif

namespace gsolve {

uint64_t peak_memory_kb() {
#ifdef __linux__
  // getrusage would count the memory of whichever process started this one.
  std::FILE* status = std::fopen("/proc/self/status", "re");
  if (status == nullptr) return 0;
  char text[4096] = {};
  const size_t size = std::fread(text, 1, sizeof text - 1, status);
  std::fclose(status);
  const char* line = size > 0 ? std::strstr(text, "VmHWM:") : nullptr;
  return line != nullptr ? std::strtoull(line + std::strlen("VmHWM:"), nullptr, 10) : 0;
#else
  return 0;
#endif
}

uint64_t most_memory_bytes() {
#ifdef __EMSCRIPTEN__
  return emscripten_get_heap_max();
#else
  const int64_t pages = sysconf(_SC_PHYS_PAGES);
  const uint64_t machine = pages > 0 ? pages * sysconf(_SC_PAGESIZE) : UINT64_MAX;
  rlimit cap{};
  return getrlimit(RLIMIT_AS, &cap) == 0 ? std::min<uint64_t>(machine, cap.rlim_cur) : machine;
#endif
}

}  // namespace gsolve
