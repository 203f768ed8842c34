#pragma once

#include <cstdint>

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

}  // namespace gsolve
