#pragma once

#include "app/options.hpp"

namespace gsolve::app {

/// Solves a model as the command line asks, and ends the process.
[[noreturn]] void run_batch(const Options& options);

}  // namespace gsolve::app
