#pragma once

#include <map>
#include <optional>
#include <vector>

#include "generate/rules.hpp"

namespace gsolve::generate {

/// Thrown on finding that a clue does more than add constraints of its own.
struct NotAdditive {};

/// What each clue means by itself, as a term of the empty board's problem. It lasts until the rules
/// flatten another board.
class Catalogue {
 public:
  struct Entry {
    Clue clue;
    ir::Term meaning;
  };

  explicit Catalogue(Rules& rules);

  /// The caller may add to it.
  ir::Problem& problem() { return *problem_; }
  /// False for a clue that the model refuses.
  ir::Term meaning(size_t cell, const Clue& clue);
  /// The clues that say something there, and are not plainly false. No two mean the same.
  const std::vector<Entry>& entries(size_t cell);
  /// Whether the board is not plainly false.
  bool allows(const Board& board);
  /// Throws NotAdditive unless the board means just what its clues do. It must have a solution.
  void check(const Board& board);

 private:
  using Conjuncts = std::vector<ir::Term>;

  /// What a run of the clues' statements posts, in order, and taken out of the problem again.
  Conjuncts posted_by(const std::function<bool()>& run);
  void split(ir::Term term, Conjuncts& conjuncts) const;
  std::vector<Entry> list(size_t cell, const std::vector<Clue>& clues);

  Rules& rules_;
  ir::Problem* problem_;
  /// What those statements post on the empty board.
  Conjuncts common_;
  /// By layer.
  std::map<size_t, std::vector<Clue>> vocabularies_;
  std::map<std::pair<size_t, Clue>, ir::Term> meanings_;
  std::vector<std::optional<std::vector<Entry>>> entries_;
};

}  // namespace gsolve::generate
