#pragma once

#include "app/arguments.hpp"

namespace gsolve::app {

/// Answers `--hint`, `--steps` or `--grade`, and exits.
[[noreturn]] void run_stepping(const Arguments& arguments);

}  // namespace gsolve::app
