#pragma once

#include <functional>
#include <string>

#include "generate/rules.hpp"

namespace gsolve::generate {

/// What every stage of one puzzle's making works with.
struct Workshop {
  Rules& rules;
  solve::Options options;
  Budget budget;
  solve::Progress& progress;
  Random random;
  /// Gets a few words on what is being done.
  std::function<void(const std::string&)> say;
  /// Gets each better board that is believed to be unique, and whether it will stay the best for
  /// long. It must not flatten the rules.
  std::function<void(const Board&, bool is_lasting)> offer;
  /// That of a unique board's steps. It must not flatten the rules either.
  std::function<Difficulty(const Board&)> grade;
  /// Thinning stops at this many clues.
  size_t fewest_clues = 0;

  solve::Task task(const ir::Problem& problem) const {
    return {problem, options, budget, progress};
  }
  const Layout& layout() const { return rules.layout(); }
  void count(std::string_view technique) const {
    if (options.tally != nullptr) options.tally->count(technique);
  }
  /// The orbits that have clues, and may lose them, in a random order. Those of a smaller layer
  /// come later, and those of the draft last.
  std::vector<Cells> order_of_removal(const Board& board);
};

/// The error for a search that has left this shown value open, whatever the clues.
Error never_unique(const std::string& shown);

}  // namespace gsolve::generate
