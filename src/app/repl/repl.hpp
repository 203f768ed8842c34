#pragma once

#include "app/options.hpp"

namespace gsolve::app {

/// Reads statements, expressions and commands from standard input, and ends the process.
[[noreturn]] void run_repl(const Options& options);

}  // namespace gsolve::app
