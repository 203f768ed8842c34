#include "search/portfolio.hpp"
#include "search/search.hpp"

namespace gsolve::search {

Status enumerate(Engine& engine, uint64_t limit, const OnSolution& report, Lit guard) {
  std::vector<Lit> difference;
  for (uint64_t found = 0;;) {
    if (engine.solve({&guard, 1}) != Answer::Satisfiable) {
      return found == 0 ? Status::Unsatisfiable : Status::AllSolutions;
    }
    report(engine.solution());
    if (++found == limit) return Status::Satisfied;
    difference.clear();
    for (const ir::Term term : engine.task().problem.shown) {
      engine.encoder().terms().append_difference(term, engine.solution()[term], difference);
    }
    engine.formula().add(difference, {~guard});
  }
}

Status enumerate(const Task& task, uint64_t limit, const OnSolution& report) {
  Status status = Status::Unknown;
  race(task, [&](const Task& own, const Claim& claim) {
    Engine engine(own);
    const Status reached = enumerate(engine, limit, [&](const ir::Valuation& solution) {
      if (!claim()) throw Cancelled();
      report(solution);
    });
    if (claim()) status = reached;
  });
  return status;
}

}  // namespace gsolve::search
