#pragma once

#include <string>

#include "gsolve/steps.hpp"

/// Steps as text, or as lines of JSON.
namespace gsolve::report {

/// With its picture, if it has one. A `number` of 0 is left out.
std::string step_text(const Step& step, size_t number, bool has_colour);
std::string step_json(const Step& step);

/// What follows the steps: any mistakes, what is left open, the grade and the status.
std::string walkthrough_text(const Walkthrough& walk);
std::string walkthrough_json(const Walkthrough& walk);

}  // namespace gsolve::report
