#include "cegar/oracle.hpp"

#include <algorithm>
#include <utility>

#include "cp/propagator.hpp"
#include "graph/common/cuts.hpp"
#include "support/assertion.hpp"
#include "support/memory.hpp"
#include "support/registry.hpp"

namespace gsolve::cegar {
namespace {

sat::SolverSettings solver_settings(const solve::Task& task) {
  return {task.options.seed, task.context, &task.progress.conflicts};
}

}  // namespace

sat::Formula::SolverFactory solver_factory(const solve::Task& task) {
  // CaDiCaL is much the stronger on hard graphs, and CryptoMiniSat alone solves XOR systems.
  return [settings = solver_settings(task), has_graph = !task.problem.subgraphs.empty(),
          name = task.options.sat_solver, command = task.options.sat_command](bool has_xor) {
    if (!command.empty()) return sat::make_external(command, settings);
    if (name != "auto") return find_named(sat::solvers(), name, "solver").make(settings);
    return sat::prefer(has_xor || !has_graph ? "cryptominisat" : "cadical").make(settings);
  };
}

Oracle::Oracle(solve::Task task)
    : task_(std::move(task)),
      formula_(solver_factory(task_), task_.context),
      encoder_(task_.problem, formula_, task_.options.encoding, task_.facts),
      guesses_(formula_.params().guesses_first_turn),
      patches_(formula_) {
  if (task_.options.encoding.integers == encode::IntEncoding::Native)
    formula_.adopt(cp::make_solver(solver_settings(task_)));
  update();
  task_.progress.encode_memory_kb = peak_memory_kb();
}

bool Oracle::update() {
  const Encoding encoding(*this);
  if (!encoder_.update()) return false;
  for (const Lit guess : encoder_.take_guesses()) guesses_.add(guess);
  return true;
}

void Oracle::publish_size() {
  task_.progress.variables = formula_.variable_count();
  task_.progress.clauses = formula_.clause_count();
}

Effort effort_of_conflict(const sat::Formula& formula) {
  const sat::Theory* theory = formula.theory();
  if (theory == nullptr) return 30 + 0.004 * static_cast<double>(formula.variable_count());
  return (theory->effort() + 60) / static_cast<double>(formula.conflicts() + 1);
}

Effort Oracle::effort() const {
  return 0.5 * static_cast<double>(formula_.clause_count()) +
         static_cast<double>(rounds_) *
             (20 + 0.1 * static_cast<double>(formula_.variable_count())) +
         (formula_.theory() != nullptr
              ? formula_.theory()->effort()
              : static_cast<double>(formula_.conflicts()) * effort_of_conflict());
}

void Oracle::limit_cost(Wide most, Lit guard) {
  const Encoding encoding(*this);
  const auto [term, maximise, places] = task_.problem.objective.value();
  encode::LinearSum& sum = encoder_.terms().sum(term);
  return maximise ? sum.at_least(-most, guard) : sum.at_most(most, guard);
}

bool Oracle::limit_cost_by_cuts(Wide most) {
  const auto [term, maximise, places] = task_.problem.objective.value();
  const encode::LinearSum& sum = encoder_.terms().sum(term);
  return maximise && !sum.counted().empty() &&
         std::ranges::any_of(encoder_.refiners(), [&](encode::Refiner* refiner) {
           encode::ConnectivityCuts* cuts = refiner->connectivity();
           return cuts != nullptr && cuts->require_count(sum.counted(), narrow(-most - sum.lo()));
         });
}

std::optional<bool> Oracle::deduce(std::vector<Lit> focus, int64_t patience) {
  std::vector<sat::Formula::Adviser> advisers;
  for (encode::Refiner* refiner : encoder_.refiners()) {
    sat::Formula::Adviser adviser = refiner->adviser();
    focus.insert(focus.end(), adviser.focus.begin(), adviser.focus.end());
    if (!adviser.focus.empty()) advisers.push_back(std::move(adviser));
  }
  if (focus.empty()) return {};
  task_.context.count("deduction");
  const auto add_consequences = [&] {
    return std::ranges::count_if(advisers, [](auto& own) { return own.add_consequences(); }) > 0;
  };
  const auto allows = [&](sat::Prober& prober) {
    return std::ranges::all_of(advisers,
                               [&](auto& own) { return !own.allows || own.allows(prober); });
  };
  const auto is_open = [this](Lit lit) { return formula_.simplified(lit) == lit; };
  const ptrdiff_t open = std::ranges::count_if(focus, is_open);
  formula_.deduce({focus, add_consequences, allows}, patience);
  return std::ranges::count_if(focus, is_open) < open;
}

int64_t Oracle::deduce_if_due() {
  const Params& params = formula_.params();
  const uint64_t conflicts = formula_.conflicts();
  if (conflicts >= next_deduction_) {
    // A small run's share is the smaller, as its solver is likely to be done soon.
    const double visits =
        params.deduction_visits_per_effort * effort() * (1 + effort() / params.deduction_small_run);
    const auto patience = static_cast<int64_t>(
        std::min(std::max(visits, params.deduction_least_visits), params.deduction_most_visits));
    const std::optional<bool> has_found = deduce({}, patience);
    if (!has_found) return sat::kNoLimit;
    next_deduction_ =
        std::max(conflicts * (*has_found ? 2 : 4), conflicts + params.conflicts_between_deductions);
  }
  return static_cast<int64_t>(next_deduction_ - conflicts);
}

Answer Oracle::solve(Lits assumptions, Limit limit) {
  const Effort end = effort() + limit.effort;
  const uint64_t first_conflict = formula_.conflicts();
  // Each patch would start another program anew.
  const bool may_patch =
      task_.options.sat_command.empty() && task_.options.encoding.graph_encoder != "lazy";
  std::vector<Lit> assumed;
  std::vector<Lit> repair;
  for (int64_t round = 0; round != limit.rounds && effort() < end; ++round) {
    int64_t conflicts = limit.conflicts;
    if (conflicts != sat::kNoLimit &&
        (conflicts -= static_cast<int64_t>(formula_.conflicts() - first_conflict)) <= 0)
      break;
    if (const double affordable = (end - effort()) / effort_of_conflict(); affordable < INT32_MAX)
      conflicts = sat::tighter(
          conflicts, std::max(static_cast<int64_t>(affordable), formula_.params().least_conflicts));
    assumed.clear();
    repair.clear();
    for (encode::Refiner* refiner : encoder_.refiners()) {
      const encode::Refiner::Guidance guidance = refiner->guide();
      if (guidance.assumption != sat::kTrue) assumed.push_back(guidance.assumption);
      conflicts = sat::tighter(conflicts, guidance.conflict_limit);
      repair.insert(repair.end(), guidance.repair.begin(), guidance.repair.end());
    }
    conflicts = sat::tighter(conflicts, deduce_if_due());
    if (is_repaired(assumptions, repair)) return check_solution();

    assumed.insert(assumed.end(), assumptions.begin(), assumptions.end());
    const Lits guessed = guesses_.assumed_at(formula_.conflicts() + rounds_);
    assumed.insert(assumed.begin(), guessed.begin(), guessed.end());
    conflicts = sat::tighter(conflicts, guesses_.conflict_limit(formula_.conflicts() + rounds_));
    GSOLVE_ASSERT(conflicts == sat::kNoLimit || conflicts > 0);
    ++rounds_;
    ++task_.progress.rounds;
    publish_size();
    const Answer answer = formula_.solve(assumed, conflicts);
    if (answer == Answer::Unsatisfiable) {
      if (!guesses_.drop_refuted(formula_)) return answer;
      task_.context.count("guess dropped");
    }
    if (answer != Answer::Satisfiable) continue;
    if (is_accepted() ||
        (may_patch &&
         is_repaired(assumptions, patches_.propose(encoder_.refiners(), assumed, effort()))))
      return check_solution();
  }
  return Answer::Unknown;
}

bool Oracle::is_accepted() {
  bool accepted = true;
  for (encode::Refiner* refiner : encoder_.refiners())
    accepted = refiner->accept_or_cut() && accepted;
  return accepted;
}

bool Oracle::is_repaired(Lits assumptions, Lits repair) {
  if (repair.empty()) return false;
  std::vector<Lit> assumed(assumptions.begin(), assumptions.end());
  assumed.insert(assumed.end(), repair.begin(), repair.end());
  return formula_.solve(assumed, formula_.params().repair_conflicts) == Answer::Satisfiable &&
         is_accepted();
}

Answer Oracle::check_solution() {
  const auto checking = task_.timing(&solve::Progress::checking);
  solution_ = encoder_.decode();
  // With guards, a model is meant to satisfy only some constraints, and nobody sees it.
  if (!task_.options.encoding.guards_origins && !ir::satisfies(*solution_, task_.problem))
    throw Error("the solver's answer breaks a constraint of the model", Fault::Internal);
  return Answer::Satisfiable;
}

}  // namespace gsolve::cegar
