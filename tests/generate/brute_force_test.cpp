// Generated puzzles on tiny boards, judged by a second statement of the rules.

#include <doctest/doctest.h>

#include <functional>

#include "harness/board.hpp"
#include "harness/random.hpp"
#include "library/generation.hpp"

namespace gsolve::test {
namespace {

constexpr int kSide = 4;

/// A shading puzzle whose clues are in `clue`, with 0 for none.
struct Kind {
  std::string model;
  /// What holds whatever the clues are, and what they add.
  std::function<bool(const Board& black)> is_shape;
  std::function<bool(const Board& black, const Board& clue)> fits;
};

int64_t black_around(const Board& black, Place p) {
  int64_t count = 0;
  for (const Place& step : kSteps) count += black(p + step);
  return count;
}

bool has_no_pool(const Board& black) {
  return black.every([&](Place p) {
    return black(p) + black(p + Place{0, 1}) + black(p + Place{1, 0}) + black(p + Place{1, 1}) < 4;
  });
}

const std::string kGrid = R"(import grid;
  param clue[1..4, 1..4] :: 0..5;
  var black[1..4, 1..4] :: bool;
  scc_grid(black);
  no_square(black);
  show black;)";

bool is_sea(const Board& black) { return black.groups(1).size() == 1 && has_no_pool(black); }

/// A clue is one more than the black cells beside it, so it only adds a constraint.
const Kind kCounts{kGrid + R"(any([black[p] : p in indices(black)]);
    foreach (p in indices(clue), clue[p] > 0)
      sum([black[q] : q in neighbours(clue, p)]) #= clue[p] - 1;
    end)",
                   is_sea, [](const Board& black, const Board& clue) {
                     return clue.every([&](Place p) {
                       return clue(p) == 0 || black_around(black, p) == clue(p) - 1;
                     });
                   }};

/// Each island holds one clue, so a new clue can allow what was forbidden.
const Kind kIslands{
    kGrid + "any([black[p] : p in indices(black)]); regions(opposite(black), clue);", is_sea,
    [](const Board& black, const Board& clue) { return has_sized_groups(black, 0, clue); }};

/// A clue's cell is white, and is black otherwise only if it has a twin in its row. That shows only
/// once two clues are on the board.
const Kind kTwins{kGrid + R"(any([black[p] : p in indices(black)]);
    foreach (p in indices(clue), clue[p] > 0)
      let twins = [c : c in 1..4, clue[p[1], c] == clue[p]];
      black[p] #= cond(len(twins) > 1, 1, 0);
      sum([black[q] : q in neighbours(clue, p)]) #= clue[p] - 1;
    end)",
                  is_sea, [](const Board& black, const Board& clue) {
                    return clue.every([&](Place p) {
                      int twins = 0;
                      for (int c = 0; c < kSide; ++c)
                        twins += clue({p.first, c}) == clue(p) ? 1 : 0;
                      return clue(p) == 0 ||
                             (black(p) == (twins > 1) && black_around(black, p) == clue(p) - 1);
                    });
                  }};

Place image_of(Place p, Symmetry symmetry) {
  constexpr int kLast = kSide - 1;
  switch (symmetry) {
    case Symmetry::HalfTurn: return {kLast - p.first, kLast - p.second};
    case Symmetry::QuarterTurn: return {p.second, kLast - p.first};
    case Symmetry::Mirror: return {p.first, kLast - p.second};
    default: return p;
  }
}

class Judge {
 public:
  explicit Judge(const Kind& kind)
      : kind_(kind), shapes_(shadings_where(kSide, kSide, kind.is_shape)) {}

  Rows solutions(const Board& clue) const {
    Rows rows = shapes_;
    std::erase_if(rows, [&](const Row& row) { return !kind_.fits({kSide, kSide, row}, clue); });
    return rows;
  }

  /// Generates a puzzle, and checks all that it claims.
  Puzzle checked(Brief brief, const std::string& data = "") {
    library::Session session({});
    brief.blanks = {{"clue", "0"}};
    const std::vector<Puzzle> puzzles = library::generate_puzzles(
        session, brief, {model_text(kind_.model), data_text(data)}, {}, &tally);
    REQUIRE(puzzles.size() == 1);
    const Puzzle& puzzle = puzzles[0];
    const Board clue = board_of(puzzle);
    INFO(puzzle.to_dzn());
    CHECK((solutions(clue) == Rows{puzzle.solution["black"].integers()}));
    CHECK(puzzle.clue_count == clue.cells.size() - std::ranges::count(clue.cells, 0));
    CHECK(clue.every(
        [&](Place p) { return (clue(p) == 0) == (clue(image_of(p, brief.symmetry)) == 0); }));
    CHECK((puzzle.is_minimal || brief.difficulty || brief.clues || &kind_ != &kCounts));
    minimal += puzzle.is_minimal ? 1 : 0;
    if (puzzle.is_minimal) check_minimal(clue, brief.symmetry);
    return puzzle;
  }

  static Board board_of(const Puzzle& puzzle) {
    return {kSide, kSide, puzzle.clues[0].value.integers()};
  }

  Tally tally;
  int minimal = 0;

 private:
  void check_minimal(const Board& clue, Symmetry symmetry) const {
    for (Place p : clue.places()) {
      if (clue(p) == 0) continue;
      Board fewer = clue;
      for (; fewer(p) != 0; p = image_of(p, symmetry)) fewer.at(p) = 0;
      CHECK(solutions(fewer).size() != 1);
    }
  }

  const Kind& kind_;
  Rows shapes_;
};

Brief any_brief(Random& random) {
  return {.blanks = {},
          .symmetry = random.pick({Symmetry::None, Symmetry::None, Symmetry::HalfTurn,
                                   Symmetry::QuarterTurn, Symmetry::Mirror}),
          .strategy = {.seed = static_cast<uint32_t>(random.below(1000))}};
}

TEST_CASE("generate: clues that only add constraints are thinned in one solver") {
  Judge judge(kCounts);
  for_each_case(20, [&](Random& random) { judge.checked(any_brief(random)); });
  CHECK(judge.tally["clue removed incrementally"] > 0);
  CHECK(judge.tally["solution reworked"] > 0);
  CHECK(judge.tally["clues interact"] == 0);
}

TEST_CASE("generate: clues that interact are noticed, and the boards are searched") {
  for (const Kind* kind : {&kIslands, &kTwins}) {
    Judge judge(*kind);
    for_each_case(6, [&](Random& random) { judge.checked(any_brief(random)); });
    CHECK(judge.tally["clues interact"] > 0);
    CHECK(judge.tally["board changed"] > 0);
    CHECK(judge.minimal > 0);
  }
}

TEST_CASE("generate: a puzzle of the grade that was asked for is unique too") {
  Judge judge(kCounts);
  for (const Difficulty aim : {Difficulty::Easy, Difficulty::Medium, Difficulty::Hard}) {
    int hits = 0;
    for_each_case(4, [&](Random& random) {
      Brief brief = any_brief(random);
      // So small a board has no steps that cost much.
      brief.strategy.params = {{"easy_step_cost", 2}, {"medium_step_cost", 3}};
      brief.difficulty = aim;
      const Puzzle puzzle = judge.checked(brief);
      Model model;
      model.add({model_text(kCounts.model), data_text(puzzle.to_dzn())});
      CHECK(model.steps({.strategy = brief.strategy}).grade == puzzle.grade.difficulty);
      hits += puzzle.grade.difficulty == aim ? 1 : 0;
    });
    CHECK_MESSAGE(hits > 0, name_of(aim));
  }
  CHECK(judge.tally["clue removed afresh"] > 0);
}

TEST_CASE("generate: a wish holds in the solution, and the puzzle is unique without it") {
  for (Kind kind : {kCounts, kIslands}) {
    kind.model += "\nwish(sum(black) #= 9); wish(black[1, 1] #/\\ black[4, 4]);";
    Judge judge(kind);
    for_each_case(4, [&](Random& random) {
      Brief brief = any_brief(random);
      brief.symmetry = Symmetry::None;
      const Row black = judge.checked(brief).solution["black"].integers();
      CHECK(std::ranges::count(black, 1) == 9);
      CHECK(black.front() + black.back() == 2);
    });
  }
}

TEST_CASE("generate: a puzzle has as many clues as were asked for") {
  for (const auto& [kind, count] : {std::pair(&kCounts, 9), std::pair(&kIslands, 4)}) {
    Judge judge(*kind);
    for_each_case(4, [&, count = count](Random& random) {
      const Puzzle puzzle = judge.checked(
          {.blanks = {}, .strategy = any_brief(random).strategy, .clues = Interval{count, count}});
      CHECK(puzzle.clue_count == count);
      CHECK(puzzle.has_wanted_clues);
    });
  }
}

TEST_CASE("generate: a draft with too many clues is only thinned") {
  Judge judge(kCounts);
  for_each_case(5, [&](Random& random) {
    const Brief brief = any_brief(random);
    const Board black{kSide, kSide, judge.checked(brief).solution["black"].integers()};
    Board draft{kSide, kSide};
    for (const Place& p : draft.places()) draft.at(p) = black_around(black, p) + 1;
    const Puzzle puzzle = judge.checked(brief, cat("clue = ", draft.dzn(), ";"));
    const Board clue = Judge::board_of(puzzle);
    CHECK(clue.every([&](Place p) { return clue(p) == 0 || clue(p) == draft(p); }));
    CHECK(puzzle.dropped_count == draft.cells.size() - puzzle.clue_count);
    CHECK(puzzle.dropped_count > 0);
  });
}

TEST_CASE("generate: a draft with too few clues is completed") {
  for (const Kind* kind : {&kCounts, &kIslands}) {
    Judge judge(*kind);
    Board draft{kSide, kSide};
    draft.at({1, 1}) = 2;
    for_each_case(4, [&](Random& random) {
      Brief brief = any_brief(random);
      brief.symmetry = Symmetry::None;
      const Puzzle puzzle = judge.checked(brief, cat("clue = ", draft.dzn(), ";"));
      CHECK(Judge::board_of(puzzle)({1, 1}) == 2);
      CHECK(puzzle.dropped_count == 0);
    });
  }
}

}  // namespace
}  // namespace gsolve::test
