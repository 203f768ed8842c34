#pragma once

#include <cstdint>
#include <string_view>

#include "gsolve/cancel.hpp"
#include "gsolve/limits.hpp"

namespace gsolve {

/// Throws the error for passing a limit. `flag` is the option that raises it.
[[noreturn]] void refuse(std::string_view what, uint64_t limit, std::string_view flag);

/// What a stage may spend.
struct Budget {
  Limits limits;
  const CancelFlag* cancel = nullptr;
  /// Set if only its time limit can raise that flag.
  bool is_only_timed = false;

  bool is_cancelled() const { return cancel != nullptr && cancel->is_raised(); }
  void poll() const {
    if (is_cancelled()) throw Cancelled();
  }
  void admit_elements(uint64_t count) const {
    if (count > limits.elements) {
      refuse("the number of elements in one collection", limits.elements, "--max-elements");
    }
  }
  /// Refuses `what` before it is built, if that many nodes would pass the limit or fill the memory.
  void admit_nodes(std::string_view what, uint64_t count, uint64_t least_bytes_each) const;
};

}  // namespace gsolve
