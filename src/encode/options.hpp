#pragma once

#include <cstdint>
#include <string>

#include "support/tally.hpp"

namespace gsolve::encode {

enum class IntEncoding { Auto, Order, Direct, Log };

/// When the adaptive methods escalate. Effort is counted in conflicts and rounds, and so is
/// the same on every machine. Tests lower these, to reach each stage on a small graph.
struct Thresholds {
  uint64_t conflicts_before_shadow = 4'000;
  /// Each vertex delays the shadow by this many conflicts more.
  double shadow_delay_per_vertex = 0.5;
  uint64_t conflicts_before_deduction = 2'000;
  /// Rounds with no progress before a tour gets parity, and before any other cycle does.
  uint64_t idle_rounds_of_tour = 100;
  uint64_t idle_rounds_of_cycle = 3'000;
  /// The effort of parity's first turn.
  uint64_t first_turn = 1'000'000;
  uint64_t rounds_before_eager = 3'000;
  /// Multiplies the effort for which a team's later methods wait.
  double team_delay = 1;
  /// What local search waits for besides.
  double local_search_delay = 0;
  /// The greatest share that a team gives branch and cut, where the SAT search has 1.
  double most_promise = 32;
  /// Refuted points before branch and cut starts again with no arcs merged.
  uint64_t refutations_before_directing = 8;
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
