#include "support/budget.hpp"

#include "support/error.hpp"

namespace gsolve {

void refuse(std::string_view what, uint64_t limit, std::string_view flag) {
  throw Error(cat(what, " passes the limit of ", limit), Fault::Resource)
      .note(cat(code(flag), " raises the limit"));
}

}  // namespace gsolve
