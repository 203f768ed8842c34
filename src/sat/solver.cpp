#include "sat/solver.hpp"

namespace gsolve::sat {

std::span<const Backend> backends() {
  static constexpr Backend kBackends[] = {
      {"cryptominisat", make_cryptominisat},
      {"cadical", make_cadical},
  };
  return kBackends;
}

}  // namespace gsolve::sat
