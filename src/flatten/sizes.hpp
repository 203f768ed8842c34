#pragma once

#include "flatten/program.hpp"

namespace gsolve::flatten {

/// Adds to the data each integer parameter that it lacks, if just one value of that gives an array
/// in the data its shape.
void infer_sizes(const std::vector<Step>& steps, data::DataSet& data);

}  // namespace gsolve::flatten
