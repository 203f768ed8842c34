#pragma once

#include <string>

#include "flatten/instance.hpp"
#include "solve/task.hpp"

namespace gsolve::library {

/// Writes the model as a complete CNF. Comments map each shown value to its literals.
void write_dimacs(flatten::Instance& instance, const solve::Options& options, const Budget& budget,
                  const std::string& path);

}  // namespace gsolve::library
