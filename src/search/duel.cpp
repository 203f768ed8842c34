#include "search/duel.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "encode/sizing.hpp"
#include "gsolve/error.hpp"

namespace gsolve::search {

Rivalry rivalry_of(const Task& task) {
  // In microseconds, with the solver's taking them in.
  constexpr double kEffortOfClause = 1;
  constexpr double kClausesOfSmallFormula = 100'000;
  constexpr double kFirstDive = 20'000;
  constexpr Wide kWidestSafe = 100'000;
  const Options& options = task.options;
  const ir::Problem& problem = task.problem;
  const ir::TermStore& store = problem.store;
  if (options.encoding.integers != encode::IntEncoding::Auto || options.sat_solver != "auto" ||
      !options.sat_command.empty() || options.encoding.graph_encoder != "auto")
    return {};
  bool has_resource = false;
  bool has_numbers = false;
  bool may_creep = false;
  for (uint32_t node = 0; node < store.size(); ++node) {
    const ir::Term term = ir::Term::of_node(node);
    const ir::Op op = store[term].op;
    may_creep |= op == ir::Op::IntVar && Wide{store.hi(term)} - store.lo(term) > kWidestSafe;
    has_resource |= op == ir::Op::Cumulative;
    has_numbers |= op > ir::Op::Constant;
  }
  const bool has_advice = !problem.searches.empty() || !problem.hints.empty();
  // The graph encoders are at their best with a SAT solver.
  if (!has_advice && !has_resource && (!has_numbers || !problem.subgraphs.empty())) return {};

  const encode::Thresholds& thresholds = options.encoding.thresholds;
  const encode::Forecast size = encode::forecast(
      store, ir::Usage(problem), [&](ir::Term term) { return store.domain(term); },
      thresholds.clauses_of_diagrams);
  const double encoding = kEffortOfClause * (size.arithmetic + size.logic);
  if (has_advice || has_resource || size.arithmetic > std::max(kClausesOfSmallFormula, size.logic))
    return {true, 0, thresholds.team_delay * (kFirstDive + encoding), may_creep};
  // A large formula needs longer to show what it can do.
  return {true, thresholds.native_delay * (1 + encoding / kFirstDive), 0, may_creep};
}

Task with_native_integers(Task task) {
  task.options.encoding.integers = encode::IntEncoding::Native;
  return task;
}

bool is_own_limit(const Error& error) { return error.fault() == Fault::Resource; }

std::pair<std::unique_ptr<Engine>, Answer> duel(const Task& task, const Rivalry& rivalry) {
  constexpr int64_t kRounds = 200;
  constexpr int64_t kLongestTurn = 20'000;
  struct Side {
    Task task;
    double delay;
    std::unique_ptr<Engine> engine = {};
    int64_t turn = 500;

    double clock() const { return delay + (engine ? engine->effort() : 0); }
  };
  std::array<Side, 2> sides{Side{task, rivalry.clauses_delay},
                            Side{with_native_integers(task), rivalry.native_delay}};
  for (;;) {
    const size_t next = sides[1].clock() < sides[0].clock() ? 1 : 0;
    Side& side = sides[next];
    try {
      if (!side.engine) side.engine = std::make_unique<Engine>(side.task);
      const Answer answer = side.engine->solve({}, kRounds, side.turn);
      if (answer != Answer::Unknown) return {std::move(side.engine), answer};
      side.turn = std::min(side.turn + side.turn / 4, kLongestTurn);
    } catch (const Error& error) {
      if (!is_own_limit(error) || std::isinf(sides[1 - next].delay)) throw;
      side.engine.reset();
      side.delay = INFINITY;
    }
  }
}

}  // namespace gsolve::search
