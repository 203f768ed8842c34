#include "search/engine.hpp"

#include <algorithm>
#include <utility>

#include "support/memory.hpp"
#include "support/registry.hpp"

namespace gsolve::search {
namespace {

sat::Formula::SolverFactory solver_factory(const Task& task) {
  const sat::SolverSettings settings{task.options.seed, task.budget, &task.progress.conflicts};
  // CaDiCaL is much the stronger on hard graphs, and CryptoMiniSat alone solves XOR systems.
  const bool has_graph = !task.problem.subgraphs.empty();
  return [settings, has_graph, options = task.options](bool has_xor) {
    if (!options.sat_command.empty()) return sat::make_external(options.sat_command, settings);
    if (options.sat_solver != "auto") {
      return find_named(sat::solvers(), options.sat_solver, "solver").make(settings);
    }
    return sat::prefer(has_xor || !has_graph ? "cryptominisat" : "cadical").make(settings);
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

Engine::Encoding::Encoding(Engine& engine)
    : engine_(engine), spell_(engine.task_.progress.encoding, 1.0 / engine.task_.options.threads) {}

Engine::Encoding::~Encoding() { engine_.publish_size(); }

bool Engine::update() {
  const Encoding encoding(*this);
  return encoder_.update();
}

void Engine::publish_size() {
  task_.progress.variables = formula_.variable_count();
  task_.progress.clauses = formula_.clause_count();
}

double Engine::effort() const {
  const auto variables = static_cast<double>(formula_.variable_count());
  return 0.5 * static_cast<double>(formula_.clause_count()) +
         static_cast<double>(rounds_) * (20 + 0.1 * variables) +
         static_cast<double>(formula_.conflicts()) * (30 + 0.004 * variables);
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
    ++rounds_;
    ++task_.progress.rounds;
    publish_size();
    const Answer answer = formula_.solve(assumed, conflict_limit);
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
  const StageClock::Spell checking(task_.progress.checking, 1.0 / task_.options.threads);
  solution_ = encoder_.decode();
  // With guards, a model is meant to satisfy only some constraints, and nobody sees it.
  if (!task_.options.encoding.guards_origins && !ir::satisfies(*solution_, task_.problem)) {
    throw Error("the solver's answer breaks a constraint of the model", Fault::Internal);
  }
  return Answer::Satisfiable;
}

}  // namespace gsolve::search
