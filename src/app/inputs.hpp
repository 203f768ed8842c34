#pragma once

#include <string>
#include <vector>

#include "app/arguments.hpp"
#include "gsolve/model.hpp"

namespace gsolve::app {

bool is_flatzinc_path(const std::string& path);
/// Throws, with advice, for a MiniZinc model.
void refuse_minizinc(const std::string& path);

/// A text that was given with `-D`.
Input inline_data(const std::string& text);

/// The model and its data. Throws, with advice, if the files are plainly in the wrong places.
std::vector<Input> inputs_of(const Arguments& arguments);

/// Prints each note of the readers.
void add_inputs(Model& model, const std::vector<Input>& inputs);

}  // namespace gsolve::app
