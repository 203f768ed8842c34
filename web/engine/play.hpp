#pragma once

#include <string>

#include "gsolve/gsolve.hpp"

namespace gsolve::web {

/// The `play` event. `marks` has a line `KEY=VALUE` for each, and `help` is "", `check` or `hint`.
std::string play_event(Model& model, const std::string& marks, const std::string& help);

}  // namespace gsolve::web
