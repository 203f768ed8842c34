#include "sat/solver.hpp"

#include "support/error.hpp"

namespace gsolve::sat {

std::span<const SolverKind> solvers() {
  static constexpr SolverKind kSolvers[] = {
#ifdef GSOLVE_WITH_CRYPTOMINISAT
      {"cryptominisat", make_cryptominisat},
#endif
#ifdef GSOLVE_WITH_CADICAL
      {"cadical", make_cadical},
#endif
      // An array cannot be empty.
      {},
  };
  return std::span(kSolvers).first(std::size(kSolvers) - 1);
}

const SolverKind& prefer(std::string_view name) {
  if (solvers().empty()) {
    throw Error("this build has no SAT solver of its own", Fault::Usage)
        .note("`--sat-command` names a program to run");
  }
  for (const SolverKind& kind : solvers()) {
    if (kind.name == name) return kind;
  }
  return solvers()[0];
}

}  // namespace gsolve::sat
