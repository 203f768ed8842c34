#pragma once

#include <optional>
#include <vector>

#include "ir/shape.hpp"
#include "ir/term_store.hpp"
#include "support/branching.hpp"

namespace gsolve::ir {

struct Edge {
  uint32_t from;
  uint32_t to;
  Term chosen;
};

/// Numbers the place in the model that posted a constraint.
using Origin = uint32_t;

/// A graph constraint. A chosen edge needs both of its ends.
struct Subgraph {
  const Shape* shape = nullptr;
  std::vector<Term> vertices;
  std::vector<Edge> edges;
  /// If set, an edge is chosen exactly when both of its ends are, and its own term is unused.
  bool induced = false;
  /// If not 0, the vertices are the cells of an induced grid of this width, row by row.
  uint32_t grid_width = 0;
  /// For regions, may have a term for each vertex: the size of its piece, or 0 if it is out.
  std::vector<Term> sizes;
  /// If not empty, it lists no edges. Each vertex then has an arc to the one that its term here
  /// numbers, from 1.
  std::vector<Term> successors = {};
  /// For routes, the first this many vertices are the depots.
  uint32_t depots = 0;
  Origin origin = 0;
};

/// What a call of `disjoint_paths` was given. Its constraints are posted as any others are.
struct Paths {
  Subgraph graph;
  std::vector<std::pair<uint32_t, uint32_t>> pairs;
  /// By vertex: the number of its pair, from 1.
  std::vector<Term> owners;
  /// How many constraints it has posted.
  size_t constraints = 0;
};

struct Constraint {
  Term term;
  Origin origin = 0;
  /// Where origins are tracked: numbers the run of a library's outermost loop that posted it, if
  /// any.
  uint32_t part = 0;
};

struct Objective {
  Term term;
  bool maximise = false;
  /// For printing: the term counts in units of this decimal place.
  int places = 0;

  /// Turns its value into the cost, which is always minimised, and back.
  Wide oriented(Wide value) const { return maximise ? -value : value; }
};

/// One of several objectives, of which each counts only where all before it are equal.
struct Rank {
  Objective objective;
  /// The problem's objective is the sum of each rank's weight times its cost above the least.
  int64_t weight = 1;
  int64_t least = 0;

  /// Its value where that sum is `whole`. `above` is the rank before, if there is one.
  int64_t value_in(int64_t whole, const Rank* above) const {
    return saturate(objective.oriented(
        Wide{above != nullptr ? whole % above->weight : whole} / weight + least));
  }
};

struct Search {
  std::vector<Term> terms;
  Branching how;
};

struct Hint {
  Term term;
  int64_t value;
};

struct Wish {
  Term term;
  /// The row and the column that it is about, from 1.
  std::optional<std::pair<int64_t, int64_t>> cell = {};
};

/// A flattened model. Its lists only ever grow.
struct Problem {
  TermStore store;
  std::vector<Constraint> constraints;
  std::vector<Subgraph> subgraphs;
  /// Terms that often hold, the likeliest first. They change no problem's solutions.
  std::vector<Term> guesses;
  /// Nor do these: how the model's author would search, and values to start from.
  std::vector<Search> searches;
  std::vector<Hint> hints;
  /// Two solutions are the same when these terms have the same values.
  std::vector<Term> shown;
  std::optional<Objective> objective;
  /// Empty unless the objective stands for several.
  std::vector<Rank> ranks = {};
  /// The latest.
  std::optional<Paths> paths = {};
  /// They shape a puzzle that is being made, and change no problem's solutions.
  std::vector<Wish> wishes = {};
};

/// The value of each rank, where the problem's objective is `whole`.
inline std::vector<int64_t> rank_values(std::span<const Rank> ranks, int64_t whole) {
  std::vector<int64_t> values;
  for (const Rank& rank : ranks)
    values.push_back(rank.value_in(whole, values.empty() ? nullptr : &rank - 1));
  return values;
}

}  // namespace gsolve::ir
