#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <tuple>

#include "gsolve/gsolve.hpp"

/// The library's arguments, from plain Python objects. A key that is absent or None is left out.
namespace gsolve::python {

/// Whether it is data, its name, its text if it is no file, whether it is a start, and a snapshot
/// that takes its place.
using Inputs = std::vector<
    std::tuple<bool, std::string, std::optional<std::string>, bool, std::optional<Snapshot>>>;
/// Each side's shown value and range, and the cost.
using PlainCube =
    std::pair<std::vector<std::tuple<size_t, int64_t, int64_t>>, std::optional<int64_t>>;
using Blanks = std::vector<std::pair<std::string, std::string>>;

std::vector<Input> inputs_of(const Inputs& tuples);
Question question_of(const std::string& name);
Limits limits_of(const pybind11::dict& given);
Options options_of(const pybind11::dict& given);
StepOptions step_options_of(const pybind11::dict& given);
Brief brief_of(const Blanks& blanks, const pybind11::dict& given);
Findings findings_of(const pybind11::dict& given);

Cube cube_of(const PlainCube& plain);
PlainCube plain_of(const Cube& cube);

/// As the best state's bytes or None, its cost, and the bound.
pybind11::tuple plain_of(const Standing& standing);
Standing standing_of(const pybind11::tuple& plain);

}  // namespace gsolve::python
