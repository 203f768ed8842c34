#include "generate/repair.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "generate/ground.hpp"
#include "generate/moves.hpp"
#include "generate/overlay.hpp"
#include "generate/trial.hpp"
#include "steps/rulebook.hpp"

namespace gsolve::generate {
namespace {

using sat::Answer;
using sat::Lit;

/// Conflicts that share no rule, as a measure of how far a board is from having a solution.
struct Faults {
  size_t count = 0;
  /// The cells of the board that they are about.
  Cells cells;
};

class FaultFinder {
 public:
  FaultFinder(Workshop& workshop, ir::Problem& problem) : workshop_(workshop), problem_(problem) {}

  /// It stops once there are over `most`.
  Faults run(size_t most) {
    faults_.cells = unwished_cells(workshop_, problem_);
    faults_.count = faults_.cells.size();
    for (const ir::Wish& wish : problem_.wishes) {
      if (wish.term != ir::kFalse) problem_.constraints.push_back({wish.term});
    }
    faults_.count += std::erase_if(
        problem_.constraints, [](const ir::Constraint& own) { return own.term == ir::kFalse; });
    // What is plainly false comes first, as it takes no solver to see.
    faults_.count *= kWeightOfPlainFault;
    if (faults_.count == 0) count_cores(most);
    return std::move(faults_);
  }

 private:
  static constexpr size_t kWeightOfPlainFault = 100;
  static constexpr int64_t kConflicts = 200;

  void count_cores(size_t most) {
    problem_.objective.reset();
    // Each conjunct is to be a rule of its own.
    solve::Options options = workshop_.options;
    options.params.rule_least_span = 0;
    options.params.rules_across = SIZE_MAX;
    options.params.deduction_least_visits = options.params.deduction_most_visits = 0;
    options.encoding.guards_origins = true;
    const steps::Rulebook book(
        problem_, solve::Task(problem_, options, workshop_.budget, workshop_.progress).context,
        false);
    cegar::Oracle oracle({book.problem, options, workshop_.budget, workshop_.progress});
    std::map<Lit, const steps::Rule*> rules;
    for (const auto& [origin, guard] : oracle.encoder().guards())
      rules[guard] = &book.rules[origin];
    while (faults_.count <= most) {
      std::vector<Lit> assumed;
      assumed.reserve(rules.size());
      for (const auto& [guard, rule] : rules) assumed.push_back(guard);
      const Answer answer = oracle.solve(assumed, {.conflicts = kConflicts, .rounds = kConflicts});
      if (answer == Answer::Satisfiable) return;
      ++faults_.count;
      if (answer == Answer::Unknown || oracle.formula().core().empty()) return;
      for (const Lit guard : oracle.formula().core()) {
        const auto found = rules.find(guard);
        if (found == rules.end()) continue;
        locate(book, *found->second);
        rules.erase(found);
      }
    }
  }

  void locate(const steps::Rulebook& book, const steps::Rule& rule) {
    if (cells_with_.empty()) {
      const Overlay overlay(workshop_.rules);
      for (size_t i = 0; i < problem_.shown.size(); ++i) {
        const std::optional<size_t> cell = overlay.cell_of(i);
        for (const uint32_t variable : book.variables_of({&problem_.shown[i], 1})) {
          if (cell) cells_with_[variable] = *cell;
        }
      }
    }
    for (const uint32_t variable : rule.variables) {
      if (const auto found = cells_with_.find(variable); found != cells_with_.end())
        faults_.cells.push_back(found->second);
    }
  }

  Workshop& workshop_;
  ir::Problem& problem_;
  Faults faults_;
  std::map<uint32_t, size_t> cells_with_;
};

Faults faults_of(Workshop& workshop, const Board& board, size_t most) {
  ir::Problem* problem = workshop.rules.flatten(board);
  return problem != nullptr ? FaultFinder(workshop, *problem).run(most) : Faults{SIZE_MAX - 1, {}};
}

}  // namespace

std::optional<Board> repaired(Workshop& workshop, Board board, bool may_change_clues,
                              uint64_t patience) {
  Random& random = workshop.random;
  const bool has_ground = has_ground_to_shape(workshop.rules);
  may_change_clues &= !workshop.layout().orbits().empty();
  Faults faults = faults_of(workshop, board, SIZE_MAX);
  Moves moves(workshop);
  size_t least = faults.count;
  for (uint64_t idle = 0; faults.count > 0 && idle < patience && (has_ground || may_change_clues);
       ++idle) {
    workshop.say(cat("looking for a board with a solution, ", counted(faults.count, "fault")));
    const Ground ground = workshop.rules.ground();
    Board next = board;
    if (has_ground && !(may_change_clues && random.chance(0.6))) {
      shift_ground(workshop, faults.cells.empty() ? random.below(workshop.layout().board().size())
                                                  : random.pick(faults.cells));
    } else {
      next = moves.changed(board, faults.cells);
    }
    const size_t most = faults.count + (random.chance(0.03) ? 1 : 0);
    if (Faults found = faults_of(workshop, next, most); found.count <= most) {
      workshop.count("board repaired");
      if (next != board && found.count < faults.count) moves.praise();
      if (found.count < least) idle = 0;
      least = std::min(least, found.count);
      faults = std::move(found);
      board = std::move(next);
    } else {
      workshop.rules.set_ground(ground);
    }
  }
  return faults.count == 0 ? std::optional(std::move(board)) : std::nullopt;
}

}  // namespace gsolve::generate
