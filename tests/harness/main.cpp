#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include "support/stack.hpp"

int main(int argc, char** argv) {
  int status = 0;
  {
    // The recursion limits assume the stack that the program itself runs on.
    const gsolve::Thread deep(gsolve::kDeepStackBytes,
                              [&] { status = doctest::Context(argc, argv).run(); });
  }
  return status;
}
