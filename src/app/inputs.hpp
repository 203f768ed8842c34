#pragma once

#include <string>
#include <vector>

#include "flatten/model.hpp"

namespace gsolve::app {

/// The texts that make up a model and its data, in the order that they are read.
struct Inputs {
  std::vector<SourcePtr> data;
  std::vector<SourcePtr> models;
};

bool is_flatzinc_path(const std::string& path);
bool is_data_path(const std::string& path);

/// `files` are the model and then its data files. `inline_data` are the texts given with `-D`.
Inputs read_inputs(const std::vector<std::string>& files,
                   const std::vector<std::string>& inline_data, const Budget& budget);

/// Adds the inputs to the model, and returns the milliseconds that parsing took.
double load(Model& model, const Inputs& inputs, const Budget& budget);

}  // namespace gsolve::app
