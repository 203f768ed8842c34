#pragma once

#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <random>
#include <string>
#include <vector>

namespace gsolve::test {

/// Seeded choices. It avoids the standard distributions, which differ between libraries.
class Random {
 public:
  explicit Random(uint64_t seed) : engine_(seed) {}

  int64_t between(int64_t lo, int64_t hi) {
    return lo + static_cast<int64_t>(engine_() % static_cast<uint64_t>(hi - lo + 1));
  }
  size_t below(size_t count) { return engine_() % count; }
  bool one_in(size_t count) { return below(count) == 0; }

  template <typename Item>
  Item pick(std::initializer_list<Item> items) {
    return items.begin()[below(items.size())];
  }
  template <typename Items>
  const auto& pick(const Items& items) {
    return items[below(std::size(items))];
  }

 private:
  std::mt19937_64 engine_;
};

/// Calls `test` with a fresh Random for each case. In the environment, GSOLVE_TEST_SEED is the
/// first case's seed, and GSOLVE_TEST_CASES replaces `usual_count`.
template <typename Test>
void for_each_case(uint64_t usual_count, Test test) {
  const auto setting = [](const char* name, uint64_t usual) -> uint64_t {
    const char* text = std::getenv(name);
    return text != nullptr ? std::stoull(text) : usual;
  };
  const uint64_t first = setting("GSOLVE_TEST_SEED", 1);
  const uint64_t count = setting("GSOLVE_TEST_CASES", usual_count);
  for (uint64_t i = 0; i < count; ++i) {
    Random random(first + i);
    test(random);
  }
}

}  // namespace gsolve::test
