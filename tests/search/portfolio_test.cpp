#include <doctest/doctest.h>

#include "harness/run.hpp"

namespace gsolve::test {
namespace {

TEST_CASE("search: a fault in showing the optimum is reported from any thread") {
  for (const uint32_t threads : {1, 2, 4}) {
    search::Options options;
    options.threads = threads;
    const Outcome outcome =
        run("var x :: 0..5; solve max(x); output println(10 div (5 - x)); end", "", options);
    CHECK(outcome.error.find("division by zero") != std::string::npos);
  }
}

}  // namespace
}  // namespace gsolve::test
