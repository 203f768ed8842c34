#pragma once

#include <cstdint>

namespace gsolve {

/// The most memory that this process has held so far, or 0 if the system does not say.
uint64_t peak_memory_kb();

}  // namespace gsolve
