#pragma once

#include <vector>

#include "encode/gates.hpp"

namespace gsolve::encode {

/// A conjunction of literals.
using Cube = std::vector<Lit>;

/// Posts "one of the cubes holds, or one of `unless` does". Literals that cubes share are factored
/// out, which makes a long list of cases both smaller and quicker to propagate.
void require_some_cube(Formula& formula, std::vector<Cube> cubes, std::vector<Lit> unless);

}  // namespace gsolve::encode
