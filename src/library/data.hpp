#pragma once

#include "flatten/instance.hpp"
#include "gsolve/model.hpp"

namespace gsolve::library {

/// Model::data.
std::vector<Datum> data_of(flatten::Instance& instance);

}  // namespace gsolve::library
