#pragma once

#include "syntax/flatzinc.hpp"

namespace gsolve::flatten {

/// Rewrites a FlatZinc file as a model. `stdlib/flatzinc.mdl` gives its constraints their meaning.
std::unique_ptr<syntax::Tree> model_from_flatzinc(syntax::FlatZinc file);

}  // namespace gsolve::flatten
