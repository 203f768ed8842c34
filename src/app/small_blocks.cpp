// The program's `new` and `delete`. Reading and flattening a puzzle make tens of thousands of small
// blocks, and the C library takes a lock for each fresh one. So the first megabytes of them come
// from lists that each thread has to itself. Everything else goes to `malloc`.

#include <sys/mman.h>

#include <array>
#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

namespace {

constexpr size_t kGrain = 16;
constexpr size_t kLargest = 256;
constexpr size_t kPageBytes = 8 << 10;
constexpr size_t kPages = 1024;

struct FreeBlock {
  FreeBlock* next;
};

/// The blocks of one size.
struct Supply {
  FreeBlock* freed = nullptr;
  char* fresh = nullptr;
  char* end = nullptr;
};

// Never null once a second thread exists, as starting one allocates.
constinit char* pages = nullptr;
constinit std::atomic<size_t> pages_taken = 0;
/// By page: the size of its blocks, in grains.
constinit std::array<uint8_t, kPages> grains_in_page{};
constinit thread_local std::array<Supply, kLargest / kGrain + 1> supplies{};

/// On a large model, faults and misses of small pages would cost a quarter of the flattening.
void use_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr size_t kHugePage = 2 << 20;
  constexpr size_t kPage = 4 << 10;
  // The advice covers all the block's pages, or the kernel would have to split its mapping.
  const size_t before = reinterpret_cast<uintptr_t>(block) % kPage;
  if (bytes >= 2 * kHugePage)
    madvise(static_cast<char*>(block) - before, before + bytes, MADV_HUGEPAGE);
#endif
}

[[gnu::noinline]] void* allocate_slowly(size_t bytes) {
  if (pages == nullptr && pages_taken == 0)
    pages = static_cast<char*>(std::malloc(kPages * kPageBytes));
  if (bytes <= kLargest && pages_taken.load(std::memory_order_relaxed) < kPages) {
    if (const size_t page = pages_taken++; page < kPages && pages != nullptr) {
      grains_in_page[page] = static_cast<uint8_t>(bytes / kGrain);
      char* const first = pages + page * kPageBytes;
      supplies[bytes / kGrain] = {nullptr, first + bytes, first + kPageBytes / bytes * bytes};
      return first;
    }
  }
  void* const block = std::malloc(bytes);
  if (block == nullptr) throw std::bad_alloc();
  use_huge_pages(block, bytes);
  return block;
}

}  // namespace

void* operator new(size_t bytes) {
  if (bytes > kLargest) return allocate_slowly(bytes);
  const size_t grains = bytes == 0 ? 1 : (bytes + kGrain - 1) / kGrain;
  Supply& supply = supplies[grains];
  if (FreeBlock* const block = supply.freed) {
    supply.freed = block->next;
    return block;
  }
  if (supply.fresh == supply.end) return allocate_slowly(grains * kGrain);
  supply.fresh += grains * kGrain;
  return supply.fresh - grains * kGrain;
}

void operator delete(void* block) noexcept {
  const uintptr_t offset = reinterpret_cast<uintptr_t>(block) - reinterpret_cast<uintptr_t>(pages);
  if (offset >= kPages * kPageBytes || pages == nullptr) return std::free(block);
  FreeBlock*& freed = supplies[grains_in_page[offset / kPageBytes]].freed;
  freed = new (block) FreeBlock{freed};
}

void operator delete(void* block, size_t /*bytes*/) noexcept { operator delete(block); }
