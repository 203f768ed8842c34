#pragma once

#include "generate/workshop.hpp"

namespace gsolve::generate {

struct Setting {
  Board board;
  bool is_minimal = false;
};

/// Makes one unique board by whichever method the rules allow, as near to the aim as it can.
Setting set_puzzle(Workshop& workshop, std::optional<Difficulty> aim);

}  // namespace gsolve::generate
