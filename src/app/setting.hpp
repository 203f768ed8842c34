#pragma once

#include "app/arguments.hpp"

namespace gsolve::app {

/// Runs `--generate`, and ends the process.
[[noreturn]] void run_setting(const Arguments& arguments, const Brief& brief);

}  // namespace gsolve::app
