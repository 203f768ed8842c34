#pragma once

#include <string>
#include <vector>

#include "support/budget.hpp"

namespace gsolve {

struct Completed {
  std::string output;
  /// As `waitpid` gives it.
  int status = 0;
};

/// Runs a program with no standard input, and collects its standard output. Lines that start with
/// `skipped_prefix` are dropped. If the budget is cancelled, the program is killed with all that it
/// started, and Cancelled is thrown.
Completed run_program(const std::vector<std::string>& arguments, char skipped_prefix,
                      size_t most_bytes, const Budget& budget);

}  // namespace gsolve
