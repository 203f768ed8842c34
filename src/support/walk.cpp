#include "support/walk.hpp"

#include <algorithm>

namespace gsolve {

Walk::Scope::Scope(const Limits& limits) : outer_(bounds_) {
  bounds_ = {kNestedFactor * std::min(limits.elements, UINT64_MAX / kNestedFactor),
             limits.recursion};
}

void Walk::refuse_walk(bool is_too_large) {
  if (is_too_large)
    refuse("the size of a value with its parts", bounds_.elements, "--max-elements");
  refuse("the depth of a value", bounds_.depth, "--max-recursion");
}

}  // namespace gsolve
