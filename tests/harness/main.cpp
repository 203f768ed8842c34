#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>
#include <cstdlib>

#include "support/assertion.hpp"
#include "support/stack.hpp"

int main(int argc, char** argv) {
  // The programs that the tests start inherit it.
  setenv("GSOLVE_ASSERT", "1", 1);
  gsolve::assertions_are_on = true;
  int status = 0;
  {
    // The recursion limits assume the stack that the program itself runs on.
    const gsolve::Thread deep(gsolve::kDeepStackBytes,
                              [&] { status = doctest::Context(argc, argv).run(); });
  }
  return status;
}
