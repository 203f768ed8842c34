#pragma once

#include "app/arguments.hpp"

namespace gsolve::app {

/// Reads statements, expressions and commands from standard input, and ends the process.
[[noreturn]] void run_repl(const Arguments& arguments);

}  // namespace gsolve::app
