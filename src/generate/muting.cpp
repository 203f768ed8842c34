#include "generate/muting.hpp"

#include <algorithm>

namespace gsolve::generate {
namespace {

/// Equal for two flattenings that did the same.
std::vector<int64_t> outline_of(const ir::Problem& problem) {
  std::vector<int64_t> outline;
  for (uint32_t i = 0; i < problem.store.size(); ++i) {
    const ir::Term term = ir::Term::of_node(i);
    const ir::Node& node = problem.store[term];
    outline.insert(outline.end(), {static_cast<int64_t>(node.op), node.value, node.lo, node.hi});
    for (const ir::Term argument : problem.store.arguments(term))
      outline.push_back(argument.code());
  }
  for (const ir::Constraint& constraint : problem.constraints)
    outline.push_back(constraint.term.code());
  for (const ir::Subgraph& subgraph : problem.subgraphs) {
    for (const ir::Term size : subgraph.sizes) outline.push_back(size.code());
  }
  return outline;
}

}  // namespace

Board without_ignored(Rules& rules, Board board, const std::set<Clue>& suspects) {
  const ir::Problem* whole = suspects.empty() ? nullptr : rules.flatten(board);
  if (whole == nullptr) return board;
  const std::vector<int64_t> outline = outline_of(*whole);
  for (const Clue& clue : suspects) {
    Board fewer = board;
    std::ranges::replace(fewer, clue, Clue());
    const ir::Problem* problem = rules.flatten(fewer);
    if (problem != nullptr && outline_of(*problem) == outline) board = std::move(fewer);
  }
  return board;
}

bool says_anything_alone(Rules& rules, size_t layer) {
  constexpr size_t kTries = 3;
  const auto outline = [&](const Board& board) {
    const ir::Problem* problem = rules.flatten(board);
    return problem != nullptr ? outline_of(*problem) : std::vector<int64_t>();
  };
  const std::vector<int64_t> plain = outline(rules.empty_board());
  const size_t first = rules.layout().first_of(layer);
  const std::vector<int64_t>& values = rules.alphabet(first).values(0);
  for (size_t rank = 0; rank < std::min(kTries, values.size()); ++rank) {
    Board board = rules.empty_board();
    std::fill_n(board.begin() + static_cast<ptrdiff_t>(first), rules.layout().grid_of(layer).size(),
                Clue{values[rank]});
    if (outline(board) != plain) return true;
  }
  return false;
}

bool mutes_other_parts(Rules& rules, size_t layer, size_t part, int64_t value) {
  constexpr size_t kTries = 3;
  const size_t middle = rules.layout().first_of(layer) + rules.layout().grid_of(layer).middle();
  const Alphabet& alphabet = rules.alphabet(middle);
  std::set<Clue> clues;
  for (size_t rank = 0; rank < kTries; ++rank) {
    Clue clue;
    for (size_t other = 0; other < alphabet.parts(); ++other) {
      const std::vector<int64_t>& values = alphabet.values(other);
      clue.push_back(other == part ? value : values[std::min(rank, values.size() - 1)]);
    }
    clues.insert(clue);
  }
  if (clues.size() < kTries) return false;
  std::set<std::vector<int64_t>> outlines;
  for (const Clue& clue : clues) {
    Board board = rules.empty_board();
    board[middle] = clue;
    const ir::Problem* problem = rules.flatten(board);
    if (problem == nullptr) return false;
    outlines.insert(outline_of(*problem));
  }
  return outlines.size() == 1;
}

}  // namespace gsolve::generate
