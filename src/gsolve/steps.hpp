#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gsolve/options.hpp"
#include "gsolve/puzzle.hpp"

namespace gsolve {

/// A shown value, or one element of it.
struct Fact {
  std::string name;
  std::vector<Value> index;
  /// Open where only the place is meant.
  Value value;

  /// Such as `black[2, 3]`.
  std::string place() const;
};

/// A run of a statement that a step rests on.
struct Reason {
  Culprit constraint;
  /// The comment above the statement or above its loop, if there is one.
  std::string rule;
};

struct Step {
  std::vector<Fact> facts = {};
  /// Empty for what holds from the start.
  std::vector<Reason> reasons = {};
  /// The earlier facts that it needs.
  std::vector<Fact> uses = {};
  /// If it rests on a graph's being in one piece: places in a part that could be cut off otherwise.
  std::vector<Fact> cut_off = {};
  /// Whether it rests on two connected regions' not crossing each other.
  bool would_cross = false;
  /// The rules that must be taken in at once. `docs/steps.md` says how they count.
  int cost = 0;
  Difficulty difficulty = Difficulty::Easy;
  /// Whether it is known that no step costs less.
  bool is_simplest = false;
  /// The board after the step, with what it uses and decides marked.
  std::optional<Picture> picture = {};

  std::string sentence() const;
};

struct StepOptions {
  /// 1 asks for a hint, and 0 only for mistakes. What holds from the start is a step only if there
  /// is no limit.
  std::optional<uint64_t> most_steps = {};
  /// A place, such as `black[2, 3]`, or an index alone. Only the steps that lead there are given.
  std::optional<std::string> target = {};
  /// The steps end before one that is harder.
  Difficulty hardest = Difficulty::Hard;
  /// What the solver has found so far. A start, or data for a shown name, adds to it.
  std::vector<Fact> known = {};
  std::optional<Seconds> time_limit = {};
  /// The steps do not depend on it, but for its tunables.
  Strategy strategy = {};
  bool wants_pictures = false;
  /// Whether the facts are about `Model::spots`, in place of the shown values.
  bool is_about_spots = false;
};

struct Walkthrough {
  /// AllSolutions if the steps decide every shown value, and Unsatisfiable if the rules have no
  /// solution, or none with what was given as known.
  Status status = Status::Unknown;
  bool was_stopped = false;
  std::vector<Step> steps = {};
  /// Known facts that no solution has: each by itself, or else all of them together.
  std::vector<Fact> mistakes = {};
  bool are_mistakes_joint = false;
  /// The shown values that solutions differ in, and that no step can give.
  uint64_t undecidable = 0;
  /// That of the hardest step, if the steps have reached all that is forced.
  std::optional<Difficulty> grade = {};
};

}  // namespace gsolve
