#include "search/engine.hpp"

#include <algorithm>
#include <utility>

#include "cp/solver.hpp"
#include "support/memory.hpp"
#include "support/registry.hpp"

namespace gsolve::search {
namespace {

sat::SolverSettings solver_settings(const Task& task) {
  return {task.options.seed, task.budget, &task.progress.conflicts};
}

sat::Formula::SolverFactory solver_factory(const Task& task) {
  const sat::SolverSettings settings = solver_settings(task);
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
      encoder_(task.problem, formula_, task.options.encoding),
      guesses_(task.options.encoding.thresholds.first_turn_of_guesses),
      deducer_(formula_, encoder_, task_.options.encoding),
      mending_(formula_, encoder_, task_.options.encoding) {
  if (task.options.encoding.integers == encode::IntEncoding::Native)
    formula_.adopt(cp::make_solver(solver_settings(task)));
  update();
  task_.progress.encode_memory_kb = peak_memory_kb();
}

Engine::Encoding::Encoding(Engine& engine)
    : engine_(engine), spell_(engine.task_.progress.encoding, 1.0 / engine.task_.options.threads) {}

Engine::Encoding::~Encoding() { engine_.publish_size(); }

bool Engine::update() {
  const Encoding encoding(*this);
  if (!encoder_.update()) return false;
  for (const Lit guess : encoder_.take_guesses()) guesses_.add(guess);
  return true;
}

void Engine::publish_size() {
  task_.progress.variables = formula_.variable_count();
  task_.progress.clauses = formula_.clause_count();
}

double Engine::effort() const {
  const auto variables = static_cast<double>(formula_.variable_count());
  const sat::Theory* theory = formula_.theory();
  return 0.5 * static_cast<double>(formula_.clause_count()) +
         static_cast<double>(rounds_) * (20 + 0.1 * variables) +
         (theory != nullptr ? theory->effort()
                            : static_cast<double>(formula_.conflicts()) * (30 + 0.004 * variables));
}

Answer Engine::solve(Lits assumptions, int64_t most_rounds, int64_t most_conflicts) {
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
      conflict_limit = sat::tighter(conflict_limit, guidance.conflict_limit);
    }
    conflict_limit = sat::tighter(conflict_limit, deducer_.run_if_due(effort()));
    if (is_repaired(assumptions)) return check_solution();
    assumed.insert(assumed.end(), assumptions.begin(), assumptions.end());
    const Lits guessed = guesses_.assumed_at(formula_.conflicts() + rounds_);
    assumed.insert(assumed.begin(), guessed.begin(), guessed.end());
    conflict_limit =
        sat::tighter(conflict_limit, guesses_.conflict_limit(formula_.conflicts() + rounds_));
    ++rounds_;
    ++task_.progress.rounds;
    publish_size();
    const Answer answer = formula_.solve(assumed, conflict_limit);
    if (answer == Answer::Unsatisfiable) {
      if (!guesses_.drop_refuted(formula_)) return answer;
      task_.options.encoding.count("guess dropped");
    }
    if (answer == Answer::Satisfiable && (is_accepted() || is_mended(assumed)))
      return check_solution();
  }
  return Answer::Unknown;
}

bool Engine::is_accepted() {
  bool accepted = true;
  for (const auto& refiner : encoder_.refiners()) accepted = refiner->accept_or_cut() && accepted;
  return accepted;
}

bool Engine::is_mended(Lits assumptions) {
  // Each patch would start the program anew.
  if (!task_.options.sat_command.empty() || task_.options.encoding.graph_encoder == "lazy")
    return false;
  const std::vector<Lit> proposal = mending_.propose(assumptions, effort());
  return !proposal.empty() && fits(assumptions, proposal) && is_accepted();
}

bool Engine::is_repaired(Lits assumptions) {
  std::vector<Lit> proposal;
  std::vector<encode::Refiner*> proposers;
  for (encode::Refiner* refiner : encoder_.refiners()) {
    const std::vector<Lit> repair = refiner->take_repair();
    proposal.insert(proposal.end(), repair.begin(), repair.end());
    if (!repair.empty()) proposers.push_back(refiner);
  }
  if (proposers.empty()) return false;
  const bool is_satisfiable = fits(assumptions, proposal);
  for (encode::Refiner* proposer : proposers) proposer->report_repair(is_satisfiable);
  return is_satisfiable && is_accepted();
}

bool Engine::fits(Lits assumptions, Lits proposal) {
  constexpr int64_t kMostConflicts = 200;
  std::vector<Lit> assumed(assumptions.begin(), assumptions.end());
  assumed.insert(assumed.end(), proposal.begin(), proposal.end());
  return formula_.solve(assumed, kMostConflicts) == Answer::Satisfiable;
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
