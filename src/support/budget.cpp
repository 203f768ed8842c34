#include "support/budget.hpp"

#include "support/error.hpp"
#include "support/memory.hpp"

namespace gsolve {

void refuse(std::string_view what, uint64_t limit, std::string_view flag) {
  throw Error(cat(what, " passes the limit of ", limit), Fault::Resource)
      .note(cat(code(flag), " raises the limit"))
      .past_limit();
}

void Budget::admit_nodes(std::string_view what, uint64_t count, uint64_t least_bytes_each) const {
  constexpr uint64_t kTooFewToMatter = 100'000;
  const std::string_view need = " would need at least ";
  if (count > limits.nodes) {
    throw Error(cat(what, need, count, " nodes, which passes the limit of ", limits.nodes),
                Fault::Resource)
        .note("use smaller data or narrower domains; `--max-nodes` raises the limit")
        .past_limit();
  }
  if (count < kTooFewToMatter || count <= most_memory_bytes() / least_bytes_each) return;
  throw Error(cat(what, need, (count >> 10) * least_bytes_each >> 10, " MB, and there are only ",
                  most_memory_bytes() >> 20),
              Fault::Resource)
      .note(std::string(kMemoryAdvice));
}

}  // namespace gsolve
