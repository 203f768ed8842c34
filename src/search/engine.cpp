#include "search/engine.hpp"

#include <algorithm>
#include <utility>

#include "support/memory.hpp"
#include "support/registry.hpp"
#include "support/stopwatch.hpp"

namespace gsolve::search {
namespace {

sat::Formula::SolverFactory solver_factory(const Task& task) {
  const sat::SolverSettings settings{task.options.seed, task.budget.cancel};
  // CaDiCaL is much the stronger on hard graphs, and CryptoMiniSat alone solves parity systems.
  const bool has_graph = !task.problem.subgraphs.empty();
  return [settings, has_graph, options = task.options](bool has_parity) {
    if (!options.command.empty()) return sat::make_external(options.command, settings);
    if (!options.backend.empty()) {
      return find_named(sat::backends(), options.backend, "solver").make(settings);
    }
    return (has_parity || !has_graph ? sat::make_cryptominisat : sat::make_cadical)(settings);
  };
}

}  // namespace

Engine::Engine(const Task& task)
    : task_(task),
      formula_(solver_factory(task), task.budget),
      encoder_(task.problem, formula_, task.options.encoding) {
  update();
  task_.progress.encode_memory_kb = peak_memory_kb();
}

bool Engine::update() {
  const Stopwatch clock;
  const bool is_current = encoder_.update();
  task_.progress.encode_ms += clock.milliseconds() / task_.options.threads;
  publish_counts();
  return is_current;
}

void Engine::publish_counts() {
  task_.progress.variables = formula_.variable_count();
  task_.progress.clauses = formula_.clause_count();
  const uint64_t conflicts = formula_.conflicts();
  task_.progress.conflicts += conflicts - std::exchange(published_conflicts_, conflicts);
}

Answer Engine::solve(Lits assumptions, int64_t most_rounds, int64_t most_conflicts) {
  const auto tighter = [](int64_t a, int64_t b) {
    return a == sat::kNoLimit ? b : b == sat::kNoLimit ? a : std::min(a, b);
  };
  const uint64_t first_conflict = formula_.conflicts();
  std::vector<Lit> assumed;
  for (int64_t round = 0; round != most_rounds; ++round) {
    int64_t conflict_limit = most_conflicts;
    if (most_conflicts != sat::kNoLimit) {
      conflict_limit -= static_cast<int64_t>(formula_.conflicts() - first_conflict);
      if (conflict_limit <= 0) break;
    }
    assumed.clear();
    for (const auto& refiner : encoder_.refiners()) {
      const encode::Refiner::Guidance guidance = refiner->guide();
      if (guidance.assumption != sat::kTrue) assumed.push_back(guidance.assumption);
      conflict_limit = tighter(conflict_limit, guidance.conflict_limit);
    }
    if (is_repaired(assumptions)) return check_solution();
    assumed.insert(assumed.end(), assumptions.begin(), assumptions.end());
    ++task_.progress.rounds;
    const Answer answer = formula_.solve(assumed, conflict_limit);
    publish_counts();
    if (answer == Answer::Unsatisfiable) return answer;
    if (answer == Answer::Unknown) continue;
    if (is_accepted()) return check_solution();
  }
  return Answer::Unknown;
}

bool Engine::is_accepted() {
  bool accepted = true;
  for (const auto& refiner : encoder_.refiners()) accepted = refiner->accept_or_cut() && accepted;
  return accepted;
}

bool Engine::is_repaired(Lits assumptions) {
  constexpr int64_t kRepairConflicts = 200;
  std::vector<Lit> assumed(assumptions.begin(), assumptions.end());
  std::vector<encode::Refiner*> menders;
  for (const auto& refiner : encoder_.refiners()) {
    const std::vector<Lit> repair = refiner->take_repair();
    assumed.insert(assumed.end(), repair.begin(), repair.end());
    if (!repair.empty()) menders.push_back(refiner.get());
  }
  if (menders.empty()) return false;
  const bool is_satisfiable = formula_.solve(assumed, kRepairConflicts) == Answer::Satisfiable;
  for (encode::Refiner* mender : menders) mender->report_repair(is_satisfiable);
  return is_satisfiable && is_accepted();
}

Answer Engine::check_solution() {
  const Stopwatch clock;
  solution_ = encoder_.decode();
  // With guards, a model is meant to satisfy only some constraints, and nobody sees it.
  if (!task_.options.encoding.guards_origins && !ir::satisfies(*solution_, task_.problem)) {
    throw Error("the solver's answer breaks a constraint of the model", Fault::Internal);
  }
  task_.progress.check_ms += clock.milliseconds();
  return Answer::Satisfiable;
}

}  // namespace gsolve::search
