#pragma once

#include <string>
#include <vector>

#include "app/arguments.hpp"
#include "gsolve/model.hpp"

namespace gsolve::app {

/// Throws, with advice, for a MiniZinc model.
void refuse_minizinc(const std::string& path);

/// A text that was given with `-D`.
Input inline_data(const std::string& text);

/// The model and its data. Throws, with advice, if the files are plainly in the wrong places.
std::vector<Input> inputs_of(const Arguments& arguments);

/// Prints each note of the readers.
void add_inputs(Model& model, const std::vector<Input>& inputs);

/// If the question tells solutions apart, and the model prints more than it shows.
void warn_of_unshown(Model& model, Question question);

}  // namespace gsolve::app
