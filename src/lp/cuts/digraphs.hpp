#pragma once

#include <memory>

#include "lp/cuts/separator.hpp"
#include "relax/linear_model.hpp"

/// Both take a graph over the program's columns.
namespace gsolve::lp {

/// An arc enters, and an arc leaves, each set that parts two chosen vertices.
std::unique_ptr<Separator> make_strong_separator(relax::Graph graph);
/// Each directed cycle lacks an arc.
std::unique_ptr<Separator> make_acyclic_separator(relax::Graph graph);

}  // namespace gsolve::lp
