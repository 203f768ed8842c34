#pragma once

#include <pybind11/pybind11.h>

#include "gsolve/gsolve.hpp"

/// The library's results as plain Python objects. A dict has the fields of the class in
/// `gsolve/results.py` that is made from it.
namespace gsolve::python {

/// Bytes that are no UTF-8, which a string escape can make, become U+FFFD.
pybind11::str to_python(const std::string& text);
pybind11::object to_python(const Value& value);
pybind11::dict to_python(const std::vector<NamedValue>& values);
pybind11::dict to_python(const Error& error);
pybind11::dict to_python(const Solution& solution);
pybind11::dict to_python(Outcome outcome);
pybind11::dict to_python(const Walkthrough& walk);
pybind11::dict to_python(const Puzzle& puzzle, const Brief& brief);

/// The classes by which those dicts leave their text and pictures to be rendered later.
void define_forms(pybind11::module_& module);

}  // namespace gsolve::python
