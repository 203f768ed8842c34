#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "gsolve/error.hpp"
#include "gsolve/options.hpp"
#include "gsolve/outcome.hpp"
#include "gsolve/play.hpp"
#include "gsolve/puzzle.hpp"
#include "gsolve/steps.hpp"

namespace gsolve {

namespace library {
class Session;
}

/// Statements or data, in a file or as text.
struct Input {
  bool is_data = false;
  /// A file's path, or what errors call a text.
  /// A model whose name ends in `.fzn` or `.fzn.json` is FlatZinc.
  std::string name = {};
  /// Empty for a file.
  std::optional<std::string> text = {};
  /// The number that errors give a text's first line.
  int first_line = 1;
  /// For data: whether it is a solution to start from.
  bool is_start = false;
  /// For data: whether it takes the place of earlier data that gives any of the same names. Their
  /// other values stay only if the model cannot do without them.
  bool replaces = false;
  /// If set, it stands for all that this holds, and the other fields are unused.
  std::optional<Snapshot> snapshot = {};
};

/// The path `-` is standard input. Where there is no such file, it may be a bundled model's name,
/// or a puzzle link, which stands for its kind's model and its data.
Input model_file(std::string path);
/// A file in any format of `docs/formats.md`, a puzzle link, `NAME=FILE` for a table, or
/// `FILE,NAME=HEADING` for records. The name of a text may have those forms too.
Input data_file(std::string path);
Input model_text(std::string text, std::string name = "<model>");
Input data_text(std::string text, std::string name = "<data>");
/// A solution as it was printed, as text or JSON. The search starts from the values that it gives
/// the model's names, as far as they still fit. Of several solutions, it takes the last.
Input start_file(std::string path);
Input start_text(std::string text, std::string name = "<start>");

/// Whether a command line's argument is data, going by its form alone.
bool is_data_argument(const std::string& argument);
bool is_link(const std::string& argument);
/// The name of the bundled model that a link is for. Throws an Error if there is none.
std::string model_of_link(const std::string& link);

struct BundledModel {
  std::string_view name;
  std::string_view text;
  /// Data for it, as `.dzn`.
  std::string_view sample;
};
std::vector<BundledModel> bundled_models();

/// With more than one thread these may run in any of them, but never two at once. What one throws
/// ends the question, and passes to its caller.
struct Callbacks {
  /// Gets each solution as it is found and, for Solve and Next, each improvement on the way.
  std::function<void(const Solution&)> on_solution = {};
  /// Gets the outcome as soon as it is known. `ask` may return later, having freed its solvers.
  std::function<void(const Outcome&)> on_outcome = {};
  /// Gets each closer bound on the objective, for a caller that has no thread to call `so_far` on.
  std::function<void(int64_t)> on_bound = {};
};

/// The value of an expression or a name.
struct Reading {
  Value value = {};
  /// If the value is a decision variable, or an array that starts with one: the values it may take.
  /// They are a set or, if they have decimals, a string that describes them.
  std::optional<Value> domain = {};
  /// Whether the expression would have posted a constraint, had it been a statement.
  bool is_constraint = false;
};

struct Declaration {
  enum class Kind { Param, Var, Let, Enum, EnumMember, Function };
  Kind kind;
  std::string name;
};

/// A `param`, or an `enum` that the data gives.
struct Datum {
  std::string name;
  Value value;
  /// The integers that its type allows it or its elements. Empty if that has no bounds.
  std::vector<Interval> allowed;
  /// False if the value is a default. A size that was taken from an array counts as given.
  bool is_given = false;
};

/// A model with its data, which can grow and be asked questions. A fault is thrown as an Error, and
/// leaves the model as it was. One thread may use a model at a time, except where a call says more.
class Model {
 public:
  explicit Model(Settings settings = {});
  Model(Model&& other) noexcept;
  Model& operator=(Model&& other) noexcept;
  ~Model();

  /// Adds all of the inputs, or none. Data must come with or before the statements that need it.
  /// A lone text such as `clue[3, 3] := 2;` changes a parameter's data.
  /// Returns a note on each thing that a reader skipped or assumed.
  std::vector<Error> add(const std::vector<Input>& inputs);
  void add(std::string statements);
  /// Takes back the last statement or file, and returns its text or name.
  std::string undo();
  void clear();
  /// Reads the files again, and keeps the texts.
  void reload();

  /// A question that is stopped returns what it has found. No question changes another's answer,
  /// except that Next goes on from the last.
  Outcome ask(Question question, const Options& options = {}, const Callbacks& callbacks = {});
  /// The methods that a question would run, in place of running them.
  std::vector<PlannedSubsolver> plan(Question question, const Strategy& strategy = {});
  /// What the running question, or else the last one, has found. Any thread may call it at any
  /// time. The best solution of an unfinished search is in it only if `on_solution` is set.
  Outcome so_far() const;

  /// The model and `more`, as an input that needs no file. An empty model becomes a copy by it.
  Snapshot snapshot(const std::vector<Input>& more = {});
  /// A solution that this model or a copy has found, with its output and its picture.
  Solution describe(const State& state);
  /// Up to `most` cubes, the largest first, which share out the solutions of `whole`.
  std::vector<Cube> split(const Cube& whole, size_t most, const Options& options = {});
  /// Takes what copies have found as its own answer, having checked their solution.
  Outcome settle(const Findings& findings, const Options& options = {});

  /// Deductions in turn, each the simplest that is left, up to all that is forced. `on_step` gets
  /// each as it is found. One that is stopped returns those so far.
  Walkthrough steps(const StepOptions& options = {},
                    const std::function<void(const Step&)>& on_step = {});

  /// Makes puzzles: values for the brief's parameters with which there is just one solution. The
  /// model stays as it is. It may lack those values only by way of `more`, which is added for this
  /// call. One that is stopped ends with the best puzzle so far, if there is one.
  std::vector<Puzzle> generate(const Brief& brief, const std::vector<Input>& more = {},
                               const PuzzleCallbacks& callbacks = {});
  /// Puts a puzzle's clues in place of the data's, as a step that `undo` takes back. They are no
  /// draft for the next puzzle. `more` is added with them.
  void adopt(const Puzzle& puzzle, const std::vector<Input>& more = {});

  /// In the last solution given, until a statement adds a variable or rules that solution out.
  /// Empty for an expression that has no value.
  std::optional<Reading> evaluate(const Input& expression);
  bool has_objective();
  /// Whether it has one objective, and that is to be as large as can be.
  bool maximises();
  /// The top-level names in order, and then the functions.
  std::vector<Declaration> declarations();
  /// The value, with its variables open, of the declaration at this place in that list.
  Reading read(size_t declaration);
  /// In the order of their declarations.
  std::vector<Datum> data();
  /// About data that no statement has asked for.
  std::optional<Error> unused_data_warning();
  /// For Count, Unique and Forced: about a variable that the model prints or draws, but does not
  /// show. Solutions that differ only there are one to those questions.
  std::optional<Error> unshown_warning();

  /// Throws if the model has no `draw` block.
  void require_drawing();
  /// The picture of the last solution given, if there is one.
  std::optional<Picture> draw();
  /// What the `draw` block shows of the data alone. Empty if it has no such picture.
  std::optional<Picture> draw_unsolved();
  /// What that picture leaves for a player to decide; and the picture with some of it decided.
  std::vector<Spot> spots();
  std::optional<Picture> draw_progress(const std::vector<Fact>& facts);
  /// The statements as one text that runs alone: the data become the parameters' defaults.
  std::string text();
  /// The data as a link to puzz.link. The model must be a bundled one, or have its name.
  std::string link();
  /// Writes a complete CNF. Comments map each shown value to its literals.
  void write_dimacs(const std::string& path, const Strategy& strategy = {});

 private:
  std::unique_ptr<library::Session> session_;
};

/// Reads a model and its data from files.
Model load(const std::string& model_path, const std::vector<std::string>& data_paths = {},
           Settings settings = {});

}  // namespace gsolve
