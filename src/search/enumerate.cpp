#include "search/portfolio.hpp"
#include "search/search.hpp"

namespace gsolve::search {

void exclude(Engine& engine, std::span<const ir::Term> terms, const ir::Valuation& solution,
             Lit guard) {
  const Engine::Encoding encoding(engine);
  std::vector<Lit> difference;
  for (const ir::Term term : terms)
    engine.encoder().terms().append_difference(term, solution[term], difference);
  engine.formula().add(difference, {~guard});
}

Status enumerate(Finder& finder, uint64_t limit, const OnSolution& report, Lit guard) {
  for (uint64_t found = 0;;) {
    if (finder.solve({&guard, 1}) != Answer::Satisfiable) {
      return found == 0 ? Status::Unsatisfiable : Status::AllSolutions;
    }
    report(finder.solution());
    if (++found == limit) return Status::Satisfied;
    exclude(finder.engine(), finder.engine().task().problem.shown, finder.solution(), guard);
  }
}

Status enumerate(const Task& task, uint64_t limit, const OnSolution& report) {
  Status status = Status::Unknown;
  race(task, [&](const Task& own, const Claim& claim) {
    Finder finder(own);
    const Status reached = enumerate(finder, limit, [&](const ir::Valuation& solution) {
      if (!claim()) throw Cancelled();
      report(solution);
    });
    if (claim()) status = reached;
  });
  return status;
}

}  // namespace gsolve::search
