// Stands in for clp.cpp in a build without Clp.

#include "gsolve/error.hpp"
#include "lp/simplex.hpp"

namespace gsolve::lp {

bool has_simplex() { return false; }

std::unique_ptr<Simplex> make_simplex(const Context& /*context*/) {
  throw Error("this build has no solver of linear programs", Fault::Internal);
}

}  // namespace gsolve::lp
