#pragma once

namespace gsolve {

/// Set by GSOLVE_ASSERT in the environment, as the tests do.
extern bool assertions_are_on;

[[noreturn]] void fail_assertion(const char* file, int line, const char* condition);

}  // namespace gsolve

/// States an invariant. It is evaluated only where assertions are on, so it may be dear.
#define GSOLVE_ASSERT(...)                                               \
  (::gsolve::assertions_are_on && !(__VA_ARGS__)                         \
       ? ::gsolve::fail_assertion(__FILE_NAME__, __LINE__, #__VA_ARGS__) \
       : void())
