#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "gsolve/error.hpp"
#include "gsolve/options.hpp"
#include "gsolve/outcome.hpp"

namespace gsolve {

/// An array parameter to fill with clues.
struct Blank {
  std::string name;
  /// The value for no clue: an integer, `true`, `false` or an enum's member.
  std::string value;
};

/// Where the clues stand. The mirror is between left and right.
enum class Symmetry { None, HalfTurn, QuarterTurn, Mirror };
/// By the hardest step that a puzzle needs.
enum class Difficulty { Easy, Medium, Hard };

/// Each reads what the command line takes, such as `pearl=0,length=0`, `half-turn` and `easy`, or
/// throws an Error.
std::vector<Blank> parse_blanks(const std::string& text);
Symmetry parse_symmetry(const std::string& text);
Difficulty parse_difficulty(const std::string& text);
std::vector<std::string> symmetry_names();
std::vector<std::string> difficulty_names();
std::string_view name_of(Difficulty difficulty);

/// The puzzles that are wanted.
struct Brief {
  /// With none, those that the model declares. Arrays of one shape are blank in the same cells if
  /// one of them says nothing alone.
  std::vector<Blank> blanks;
  Symmetry symmetry = Symmetry::None;
  std::optional<Difficulty> difficulty = {};
  uint64_t count = 1;
  /// Starts from an empty board, even if the data has clues.
  bool ignores_draft = false;
  bool wants_link = false;
  std::optional<Seconds> time_limit = {};
  /// Each puzzle after the first takes the next seed. There is only ever one thread.
  Strategy strategy = {};
  /// The number of clues, or else their share of the cells, from 0 to 1.
  std::optional<Interval> clues = {};
  std::optional<double> density = {};
};

/// Reads `20`, `15..20` or `30%` into the brief, or throws an Error.
void parse_clue_count(const std::string& text, Brief& brief);

struct Grade {
  Difficulty difficulty = Difficulty::Easy;
  /// The solution's shown values, and how many of them each kind of reasoning leaves open.
  uint64_t values = 0;
  uint64_t open_after_propagation = 0;
  uint64_t open_after_probing = 0;
  /// What the search then takes, to find the solution and to show that there is no other.
  uint64_t conflicts = 0;
  /// The steps up to the first hard one, and the most that one of those costs.
  uint64_t steps = 0;
  int cost = 0;
};

/// It has been read back from `to_dzn`, flattened afresh and proved unique.
struct Puzzle {
  /// The parameters that were filled, and all the data with those among it.
  std::vector<NamedValue> clues;
  std::vector<NamedValue> data;
  uint64_t clue_count = 0;
  /// The clues of the draft that it lacks, or has changed.
  uint64_t dropped_count = 0;
  /// Whether it is known that no clue, or symmetric group of clues, can be blanked.
  bool is_minimal = false;
  /// Set if it is only the best so far.
  bool was_stopped = false;
  uint32_t seed = 0;
  Grade grade;
  /// Without the solution.
  Picture picture;
  std::optional<std::string> link;
  Solution solution;
  /// Statements that were typed after the model, if it is unique only with those.
  std::vector<std::string> typed_rules = {};
  /// Whether it has as many clues as the brief asks for.
  bool has_wanted_clues = true;

  std::string to_dzn() const;
};

struct PuzzleCallbacks {
  /// Gets each puzzle when it is done.
  std::function<void(const Puzzle&)> on_puzzle = {};
  /// Now and then, gets what would be the result if the run were stopped.
  std::function<void(const Puzzle&)> on_best = {};
  /// Gets a few words on what is being done, many times a second.
  std::function<void(const std::string&)> on_progress = {};
  /// Gets the readers' notes, and warnings about the data.
  std::function<void(const Error&)> on_note = {};
};

}  // namespace gsolve
