#pragma once

#include "formats/link/kinds.hpp"
#include "formats/link/link.hpp"

namespace gsolve::formats {

void read_part(Body& body, const Part& part, Board& board);

/// An empty one of the size that the parameters have.
Board board_for(const Kind& kind, const Parameters& parameter);
void write_part(BodyWriter& body, const Part& part, const Parameters& parameter, Board& board);

/// Whether the part's last array says nothing.
bool is_left_out(const Part& part, const Board& board);

}  // namespace gsolve::formats
