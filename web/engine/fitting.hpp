#pragma once

#include <string>

#include "gsolve/gsolve.hpp"

namespace gsolve::web {

/// The `fits` event: which models a file of data is for.
std::string fits_event(const Input& model, const Input& data);

}  // namespace gsolve::web
