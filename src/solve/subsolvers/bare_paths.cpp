#include <algorithm>

#include "cegar/oracle.hpp"
#include "gsolve/error.hpp"
#include "paths/irreducible.hpp"
#include "solve/subsolver.hpp"

namespace gsolve::solve {
namespace {

/// Lists the irreducible sets of disjoint paths. If none of them can be rerouted, there are no
/// others.
class BarePaths final : public Subsolver {
 public:
  explicit BarePaths(Assignment assignment) : Subsolver(std::move(assignment)) {}

  void run(Effort slice) override {
    if (generation_ != shared().generation()) is_done_ = true;
    if (is_done_) return;
    if (other_) {
      is_done_ = true;
      return submit(*other_, "paths rerouted");
    }
    // Puzzles mostly use every vertex, and then the corners leave little choice.
    const bool guesses = formula_.conflicts() < params().guesses_first_turn && !has_guessed_;
    const double affordable =
        std::clamp(slice / effort_of_conflict(), params().turn_least_conflicts, 1e9);
    ++rounds_;
    ++task().progress.rounds;
    const sat::Answer answer =
        guesses
            ? formula_.solve(clauses_.vertices(), static_cast<int64_t>(params().guesses_first_turn))
            : formula_.solve({}, static_cast<int64_t>(affordable));
    has_guessed_ |= answer != sat::Answer::Satisfiable;
    if (answer == sat::Answer::Unsatisfiable && !guesses)
      return task().context.count("paths exhausted"), exhaust();
    const std::optional<paths::Linkage> linkage =
        answer == sat::Answer::Satisfiable ? clauses_.take_model() : std::nullopt;
    if (!linkage) return;
    other_ = graph_.rerouted(*linkage);
    submit(*linkage, "irreducible paths");
  }

  Effort effort() const override {
    return 0.5 *
               static_cast<double>(formula_.clause_count() + rounds_ * formula_.variable_count()) +
           static_cast<double>(formula_.conflicts()) * effort_of_conflict();
  }
  double share() const override { return is_done_ ? 0 : Subsolver::share(); }

 private:
  Effort effort_of_conflict() const { return cegar::effort_of_conflict(formula_); }

  void submit(const paths::Linkage& linkage, std::string_view technique) {
    const ir::Valuation valuation = graph_.valuation_of(linkage, task().problem.store);
    if (!ir::satisfies(valuation, task().problem))
      throw Error("the paths that were found break a constraint of the model", Fault::Internal);
    task().context.count(technique);
    offer(valuation);
  }

  paths::Graph graph_{*paths::bare_paths(task().problem)};
  sat::Formula formula_{cegar::solver_factory(task()), task().context};
  paths::Irreducible clauses_{graph_, formula_};
  /// A solution that is not irreducible, and waits to be offered.
  std::optional<paths::Linkage> other_;
  uint64_t generation_ = shared().generation();
  uint64_t rounds_ = 0;
  bool has_guessed_ = false;
  bool is_done_ = false;
};

}  // namespace

const Method kPaths{"paths", false, make_subsolver<BarePaths>};

}  // namespace gsolve::solve
