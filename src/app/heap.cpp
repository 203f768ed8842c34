#include <cstdint>
#include <cstdlib>

#if defined(__linux__) && defined(__GLIBC__)

#include <malloc.h>
#include <sys/mman.h>

namespace {

/// On a puzzle, page faults cost as much as solving does. So the heap starts as one large range of
/// huge pages, of which only those in use take memory. This runs before other static constructors,
/// because the parsers' allocate.
[[gnu::constructor(101)]] void prepare_heap() {
  constexpr int kReservedBytes = 192 << 20;
  constexpr int kLargestHeapBlock = 32 << 20;
  constexpr int kLaterGrowthBytes = 4 << 20;
  constexpr uintptr_t kHugePage = 2 << 20;
  // Other threads would get heaps of their own, in small pages.
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, kLargestHeapBlock);
  mallopt(M_TRIM_THRESHOLD, 2 * kReservedBytes);
  mallopt(M_TOP_PAD, kReservedBytes);
  // The first block makes the heap grow, and the second pads it up to a whole huge page.
  constexpr size_t kFirstBlock = 256 << 10;
  char* volatile block = static_cast<char*>(std::malloc(kFirstBlock));
  mallopt(M_TOP_PAD, kLaterGrowthBytes);
  if (block == nullptr) return;
  char* const used_end = block + kFirstBlock + 64;
  const uintptr_t padding = kHugePage - reinterpret_cast<uintptr_t>(used_end) % kHugePage;
  madvise(used_end + padding, kReservedBytes - 2 * kHugePage, MADV_HUGEPAGE);
  block = static_cast<char*>(std::malloc(padding + 64));
}

}  // namespace

#endif
