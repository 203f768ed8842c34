#pragma once

#include "formats/assignments.hpp"

namespace gsolve::formats {

/// TSPLIB, and OPLib, which extends it.
void read_tsplib(const Source& source, Assignments& out);
/// SteinLib, and PACE, which leaves out its first line.
void read_steiner(const Source& source, Assignments& out);
void read_dimacs_graph(const Source& source, Assignments& out);

}  // namespace gsolve::formats
