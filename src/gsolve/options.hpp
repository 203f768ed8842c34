#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gsolve/cancel.hpp"
#include "gsolve/limits.hpp"
#include "gsolve/sharing.hpp"

namespace gsolve {

/// What holds for a model's whole life.
struct Settings {
  Limits limits = {};
  /// Stops whichever call is running. It must outlive the model.
  const CancelFlag* cancel = nullptr;
  /// Gets what the model prints outside its `output` block.
  std::function<void(std::string_view)> on_print = {};
  /// Notes where each constraint was posted. Without it, flattening is a little quicker, but the
  /// first request for a conflict flattens the model again.
  bool tracks_origins = true;
};

/// How to search. It changes the speed and the order of the solutions, but never their set.
struct Strategy {
  static constexpr uint32_t kMostThreads = 64;

  std::string graph_encoder = "auto";
  std::string int_encoder = "auto";
  std::string optimiser = "auto";
  std::string sat_solver = "auto";
  /// If not empty, a shell command to run in place of a linked SAT solver.
  std::string sat_command = {};
  uint32_t seed = 0;
  uint32_t threads = 1;
  /// Values for `tunables()`, by name.
  std::map<std::string, double> params = {};
  /// Copies of a model that work on one question take a number each, and so search differently.
  uint32_t copy = 0;

  bool operator==(const Strategy&) const = default;
};

/// The names that a Strategy can hold in this build.
struct Choices {
  std::vector<std::string> graph_encoders;
  std::vector<std::string> int_encoders;
  std::vector<std::string> optimisers;
  std::vector<std::string> sat_solvers;
};
Choices choices();

/// A constant of the engine. Tunables change the speed and never an answer, and they may come and
/// go from one release to the next.
struct Tunable {
  std::string_view name;
  double usual;
  double least;
  double most;
  bool is_whole;
  std::string_view help;
};
std::vector<Tunable> tunables();

/// A method that a question would run. Effort is an estimate of microseconds.
struct PlannedSubsolver {
  std::string name;
  /// Of the effort, where a SAT search has 1.
  double share;
  /// It starts once one of share 1 could have spent this much effort. If that is infinite, it
  /// starts only when no other is left that can finish the search.
  double delay;
  std::string reason;
  /// Whether it minimises, or else looks for solutions.
  bool optimises;
};

/// Each throws an Error for a strategy that Model::ask, or Model::write_dimacs, would refuse.
void check(const Strategy& strategy);
void check_for_dimacs(const Strategy& strategy);

/// An objective for one question, in place of the model's own.
struct Goal {
  std::string expression;
  bool maximise = false;
  /// What an error calls the expression.
  std::string name = "<goal>";
};

/// What holds for one question.
struct Options {
  std::optional<Seconds> time_limit = {};
  /// Ends All and Count after this many solutions, and Solve after this many improvements.
  std::optional<uint64_t> most_solutions = {};
  Strategy strategy = {};
  /// For Solve only.
  std::optional<Goal> goal = {};
  /// For Solve only: ends an optimisation once Outcome::gap is at most this percentage.
  std::optional<double> gap = {};
  /// If there is no solution, goes on to find a conflict, as Explain does.
  bool explains = false;
  /// Whether to run the model's `output` block, and its `draw` block, on each solution.
  bool wants_output = false;
  bool wants_picture = false;
  /// Gives each whole solution its state, so that Model::describe can run those blocks later.
  bool wants_state = false;
  /// For Solve only: the search posts what it finds there, and takes up what others have posted.
  std::shared_ptr<Exchange> exchange = {};
  /// For Count only: counts just these solutions.
  std::optional<Cube> cube = {};
};

}  // namespace gsolve
