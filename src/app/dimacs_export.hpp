#pragma once

#include <string>

#include "flatten/model.hpp"
#include "search/options.hpp"

namespace gsolve::app {

/// Writes the model as a complete CNF. Comments map each shown value to its literals.
void write_dimacs(Model& model, const search::Options& options, const Budget& budget,
                  const std::string& path);

}  // namespace gsolve::app
