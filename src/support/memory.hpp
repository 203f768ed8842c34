#pragma once

#include <cstdint>

namespace gsolve {

/// The most memory that this process has held so far, or 0 if the system does not say.
uint64_t peak_memory_kb();

/// The most memory that this process could get: the machine's, or less under `ulimit -v`.
uint64_t most_memory_bytes();

}  // namespace gsolve
