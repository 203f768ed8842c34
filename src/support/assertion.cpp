#include "support/assertion.hpp"

#include <cstdlib>

#include "gsolve/error.hpp"
#include "support/text.hpp"

namespace gsolve {

bool assertions_are_on = std::getenv("GSOLVE_ASSERT") != nullptr;

void fail_assertion(const char* file, int line, const char* condition) {
  throw Error(cat(code(condition), " does not hold at ", file, ":", line), Fault::Internal);
}

}  // namespace gsolve
