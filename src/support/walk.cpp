#include "support/walk.hpp"

#include <algorithm>

namespace gsolve {
namespace {

/// Room for a list of tuples that is near the limit on its own length.
constexpr uint64_t kNestedFactor = 4;

}  // namespace

constinit std::atomic<uint64_t> Walk::most_elements_ = kNestedFactor * Limits().elements;
constinit std::atomic<uint64_t> Walk::most_depth_ = Limits().recursion;

void Walk::set_limits(const Limits& limits) {
  most_elements_ = kNestedFactor * std::min(limits.elements, UINT64_MAX / kNestedFactor);
  most_depth_ = limits.recursion;
}

void Walk::refuse_walk(bool is_too_large) {
  if (is_too_large) refuse("the size of a value with its parts", most_elements_, "--max-elements");
  refuse("the depth of a value", most_depth_, "--max-recursion");
}

}  // namespace gsolve
