#pragma once

#include "app/arguments.hpp"

namespace gsolve::app {

/// Solves a model as the command line asks, and ends the process.
[[noreturn]] void run_batch(const Arguments& arguments);

}  // namespace gsolve::app
