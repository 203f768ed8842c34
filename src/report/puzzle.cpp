#include "report/puzzle.hpp"

#include "answer/text.hpp"
#include "support/text.hpp"

namespace gsolve::report {
namespace {

std::string reasoning_of(const Grade& grade) {
  if (grade.difficulty != Difficulty::Hard)
    return cat(counted(grade.steps, "step"), ", of which the hardest costs ", grade.cost);
  return grade.steps == 0 ? "its first step is hard"
                          : cat("it needs a hard step after ", counted(grade.steps, "other"));
}

}  // namespace

std::string activity_text(double seconds, const std::string& activity) {
  return cat(static_cast<int>(seconds), " s: ", activity);
}

std::string puzzle_comment(const Puzzle& puzzle) {
  // Some puzzles are all rooms.
  return cat("% ", puzzle.clue_count > 0 ? counted(puzzle.clue_count, "clue") + "; " : "",
             name_of(puzzle.grade.difficulty), ": ", reasoning_of(puzzle.grade), "; seed ",
             puzzle.seed, "\n");
}

std::string puzzle_json(const Puzzle& puzzle) {
  const Grade& grade = puzzle.grade;
  return cat(R"({"type":"puzzle","values":)", answer::to_json(puzzle.data), R"(,"solution":)",
             answer::to_json(puzzle.solution.values), R"(,"clues":)", puzzle.clue_count,
             R"(,"minimal":)", puzzle.is_minimal ? "true" : "false", R"(,"seed":)", puzzle.seed,
             R"(,"grade":")", name_of(grade.difficulty), R"(","reasoning":{"values":)",
             grade.values, R"(,"open_after_propagation":)", grade.open_after_propagation,
             R"(,"open_after_probing":)", grade.open_after_probing, R"(,"conflicts":)",
             grade.conflicts, R"(,"steps":)", grade.steps, R"(,"cost":)", grade.cost, "}",
             puzzle.link ? cat(R"(,"url":)", quote(*puzzle.link)) : "", "}\n");
}

std::string puzzles_status_json(uint64_t count) {
  return cat(R"({"type":"status","status":")",
             name_of(count > 0 ? Status::Satisfied : Status::Unknown), R"(","solutions":)", count,
             "}\n");
}

std::vector<std::string> shortfalls(const Puzzle& puzzle, const Brief& brief) {
  std::vector<std::string> found;
  if (puzzle.was_stopped) found.emplace_back("stopped: this is unique, but may have spare clues");
  if (brief.difficulty && brief.difficulty != puzzle.grade.difficulty)
    found.push_back(
        cat("no ", name_of(*brief.difficulty), " puzzle was found; this is the nearest"));
  if (!puzzle.has_wanted_clues)
    found.emplace_back("no puzzle with that many clues was found; this is the nearest");
  if (!puzzle.typed_rules.empty()) {
    found.push_back(cat(
        "warning: it is unique only with what was typed as a rule, which a solver does not know: ",
        join(puzzle.typed_rules, " "), " To shape a puzzle, write `wish(...);`"));
  }
  if (puzzle.dropped_count > 0)
    found.push_back(cat("it does without ", puzzle.dropped_count, " of the clues that were given"));
  return found;
}

}  // namespace gsolve::report
