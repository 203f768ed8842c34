#pragma once

#include "formats/assignments.hpp"
#include "formats/lines.hpp"

namespace gsolve::formats {

/// TSPLIB, and OPLib and VRPLIB, which extend it.
void read_tsplib(const Source& source, Assignments& out);
/// Vehicle routing with time windows.
void read_solomon(const Source& source, Assignments& out);
/// A tour with time windows: the number of stops, the matrix, and then each stop's window.
void read_tsptw(const Source& source, Assignments& out);
/// SteinLib, and PACE, which leaves out its first line.
void read_steiner(const Source& source, Assignments& out);
void read_dimacs_graph(const Source& source, Assignments& out);
/// Whatever follows its `c`.
inline bool is_dimacs_comment(const Words& words) {
  return words[0].text()[0] == 'c' || words[0].text()[0] == 'C';
}

}  // namespace gsolve::formats
