#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gsolve/picture.hpp"
#include "gsolve/value.hpp"

namespace gsolve {

/// Where the model has an objective, all but Explain are about its optimal solutions.
enum class Question {
  /// The first solution, or the best.
  Solve,
  /// The solution after those that Solve, Next or Unique gave since the model last changed.
  Next,
  All,
  Count,
  /// A solution, and a second one if there is one.
  Unique,
  /// The values that all solutions share, as one solution in which the others are open.
  Forced,
  /// Whether there is a solution and, if there is none, constraints that conflict.
  Explain,
};

enum class Status {
  /// There is a solution; there may be other or better ones.
  Satisfied,
  /// No other solution is left.
  AllSolutions,
  Optimal,
  Unsatisfiable,
  /// The search stopped before it found a solution.
  Unknown,
};

/// As the JSON output has it: `ALL_SOLUTIONS`.
std::string_view name_of(Status status);

/// An objective with decimals, and its bound, are given in units of its last decimal place.
struct Scale {
  /// By rank. It may end early, as the rest have none.
  std::vector<int> places;

  /// The number that an objective or a bound stands for.
  Value operator()(int64_t units, size_t rank = 0) const {
    return Value::of_units(units, rank < places.size() ? places[rank] : 0);
  }
};

/// The values of all of a model's variables, from which any copy of it can rebuild a solution.
using State = std::vector<int64_t>;

struct Solution {
  /// The shown names.
  std::vector<NamedValue> values;
  /// The value of the model's own objective, or of the first if it ranks several.
  std::optional<int64_t> objective;
  /// Each is there if the model has that block and the options ask for it.
  std::optional<std::string> output;
  std::optional<Picture> picture;
  /// By rank, if the model has several objectives. Otherwise it is empty.
  std::vector<int64_t> objectives = {};
  Scale scale = {};
  /// Null unless the options ask for it, and the model has one of those blocks.
  std::shared_ptr<const State> state = {};

  /// Throws an Error if the name is not shown.
  const Value& operator[](std::string_view name) const;
};

/// The shown values as a table. `docs/spreadsheets.md` has the layouts.
struct Sheet {
  std::vector<Value> headings;
  std::vector<std::vector<Value>> rows;
  /// One for each row, or none.
  std::vector<Value> labels = {};
  std::string label_heading = {};
  /// Set for a grid whose headings and labels are only numbers, which CSV leaves out.
  bool is_plain_grid = false;
};
Sheet to_sheet(const Solution& solution);
std::string to_csv(const Solution& solution);

struct Call {
  std::string file;
  int line = 0;
  std::string text;
};

/// A member of a conflict: mostly, one run of a statement in the user's own text.
struct Culprit {
  std::string file;
  int line = 0;
  std::string statement;
  /// The loop variables at the time.
  std::vector<NamedValue> bindings;
  /// If the member is the domain that the statement gives a variable: its name, and that domain.
  std::string variable = {};
  std::string domain = {};
  /// If more than 1, it stands for that many runs of the statement, and has no bindings.
  uint64_t runs = 1;
  /// If the statement is in a predicate of the user's own: the calls that led there, innermost
  /// first.
  std::vector<Call> calls = {};
};

/// What one method has done for a question.
struct SubsolverStatistics {
  std::string name;
  /// An estimate of the microseconds, which is the same on every machine.
  double effort = 0;
  uint64_t solutions = 0;
  /// The times that it raised the bound or ended the search.
  uint64_t bounds = 0;
  /// The limit that it met, if it dropped out.
  std::string failure = {};
};

/// The flattening of the model, and one question's search. `docs/command-line.md` explains each.
struct Statistics {
  double parse_ms = 0;
  double flatten_ms = 0;
  double encode_ms = 0;
  double solve_ms = 0;
  double check_ms = 0;
  uint64_t nodes = 0;
  uint64_t constraints = 0;
  uint64_t graph_constraints = 0;
  uint64_t variables = 0;
  uint64_t clauses = 0;
  uint64_t rounds = 0;
  uint64_t conflicts = 0;
  uint64_t branches = 0;
  uint64_t cuts = 0;
  /// These two are the whole process's, and 0 where the system does not say.
  uint64_t encode_memory_kb = 0;
  uint64_t peak_memory_kb = 0;
  std::vector<SubsolverStatistics> subsolvers = {};

  double total_ms() const { return parse_ms + flatten_ms + encode_ms + solve_ms + check_ms; }
};

/// Their difference, as a percentage of the one nearer to 0. So it is at least the objective's
/// distance from the optimum, as a percentage of that. Empty if they differ, and 0 lies between
/// them.
std::optional<double> gap_between(int64_t objective, int64_t bound);

struct Outcome {
  Question question = Question::Solve;
  Status status = Status::Unknown;
  /// Whether the time limit or the cancel flag ended the search.
  bool was_stopped = false;
  /// The number of solutions in the answer. Improvements on the way to the best count as one.
  uint64_t count = 0;
  /// Those solutions, except for Count. If a callback takes those of All, only the last is here.
  std::vector<Solution> solutions;
  /// The best value found of what was optimised.
  std::optional<int64_t> objective;
  /// For Solve and Next, when optimising: a value that no solution beats.
  std::optional<int64_t> bound;
  /// These have no solution together.
  std::optional<std::vector<Culprit>> conflict;
  /// Whether it is known that without any one of them, the others have a solution.
  bool is_conflict_minimal = false;
  /// Set if the answer is a proof, but holds only within a range that the model does not give.
  std::optional<std::string> caveat;
  Statistics statistics;
  /// With ranked objectives, `objective` and `bound` are those of the first, and these have all.
  /// The bounds end with the first rank that is not proved, as a later one's would mean nothing.
  std::vector<int64_t> objectives = {};
  std::vector<int64_t> bounds = {};
  Scale scale = {};

  /// Of the objective and the bound, if there are both; with ranks, of the first that is not
  /// proved.
  std::optional<double> gap() const;
  /// For Unique. Empty while undecided.
  std::optional<bool> is_unique() const;
  /// A shown value of the last solution. Throws an Error if there is none.
  const Value& operator[](std::string_view name) const;
};

}  // namespace gsolve
