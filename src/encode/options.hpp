#pragma once

#include <cstdint>
#include <string>

#include "support/tally.hpp"

namespace gsolve::encode {

enum class IntEncoding { Auto, Order, Direct, Log, Native };

/// When the adaptive methods escalate. Effort is counted in conflicts and rounds, and so is
/// the same on every machine. Tests lower these, to reach each stage on a small graph.
struct Thresholds {
  uint64_t conflicts_before_shadow = 4'000;
  /// Each vertex delays the shadow by this many conflicts more.
  double shadow_delay_per_vertex = 0.5;
  uint64_t conflicts_between_deductions = 500;
  uint64_t conflicts_before_small_sets = 2'000;
  uint64_t conflicts_before_faces = 500;
  /// In conflicts. The first is multiplied by the square root of the number of vertices.
  double effort_before_parents = 30;
  double effort_per_vertex_before_eager = 300;
  /// The clauses that counting a region may take, for each round in which its size was wrong.
  uint64_t clauses_per_wrong_size = 500;
  /// Sizes up to the largest that is given, but no more than this, have clauses from the start.
  int64_t most_likely_size = 9;
  uint64_t rejections_before_mending = 3;
  /// What mending may waste, as a share of the engine's effort, and the least that is worth a try.
  double share_of_mending = 0.3;
  double least_mending_effort = 3'000;
  /// The conflicts of the first turn with all guesses.
  uint64_t first_turn_of_guesses = 4'000;
  /// Rounds with no progress before a tour gets parity, and before any other cycle does.
  uint64_t idle_rounds_of_tour = 100;
  uint64_t idle_rounds_of_cycle = 3'000;
  /// The effort of parity's first turn.
  uint64_t first_turn = 1'000'000;
  /// What explaining a conflict may spend on a first core and on each member, as Engine::effort has
  /// it, and how many checks may run out before it stops.
  double effort_of_first_core = 2'000'000;
  double effort_of_deletion = 500'000;
  uint64_t doubts_before_giving_up = 10;
  /// Multiplies the effort for which a team's later methods wait.
  double team_delay = 1;
  /// What local search waits for besides.
  double local_search_delay = 0;
  /// The greatest share that a team gives branch and cut, where the SAT search has 1.
  double most_promise = 32;
  /// Refuted points before branch and cut starts again with no arcs merged.
  uint64_t refutations_before_directing = 8;
  /// The clauses that all the decision diagrams of a problem's sums may take.
  double clauses_of_diagrams = 1'500'000;
  /// Past this many clauses, a count gets a sorting network if that is much smaller. At 0 it always
  /// does.
  uint64_t largest_totalizer = 30'000;
  /// The microseconds that clauses have to themselves, before native integers take turns with them.
  double native_delay = 30'000;
};

struct Options {
  /// A name from graph_encoders().
  std::string graph_encoder = "auto";
  IntEncoding integers = IntEncoding::Auto;
  /// Gives each origin a literal that turns its constraints on.
  bool guards_origins = false;
  /// Turns the undirected pass off.
  bool keeps_direction = false;
  Thresholds thresholds;
  /// If not null, counts the techniques that come into play.
  Tally* tally = nullptr;

  void count(std::string_view technique) const {
    if (tally != nullptr) tally->count(technique);
  }
};

}  // namespace gsolve::encode
