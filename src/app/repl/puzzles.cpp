#include <algorithm>

#include "app/repl/commands.hpp"
#include "app/watchdog.hpp"
#include "report/puzzle.hpp"
#include "support/error.hpp"

namespace gsolve::app {
namespace {

/// Returns false if the word is no choice, and so is a file.
bool read_choice(const std::string& word, Brief& brief) {
  const auto is_among = [&](const std::vector<std::string>& names) {
    return std::ranges::count(names, word) > 0;
  };
  if (word.starts_with('-')) {
    throw Error(cat("`:generate` takes words, and no ", code(word)))
        .note("write it as in `:generate clue=0 half-turn easy`");
  }
  if (is_among(symmetry_names())) {
    brief.symmetry = parse_symmetry(word);
  } else if (is_among(difficulty_names())) {
    brief.difficulty = parse_difficulty(word);
  } else if (word.find_first_not_of("0123456789.%") == std::string::npos) {
    parse_clue_count(word, brief);
  } else if (word == "new") {
    brief.ignores_draft = true;
  } else {
    return false;
  }
  return true;
}

void generate(Repl& repl, const std::string& rest) {
  const std::vector<std::string> words = words_of(rest);
  const bool has_blanks = !words.empty() && words[0].find('=') != std::string::npos &&
                          words[0].find_first_of("./") == std::string::npos;
  Brief brief{.blanks = parse_blanks(has_blanks ? words[0] : ""), .strategy = repl.strategy};
  brief.strategy.seed += repl.puzzles_made;
  std::vector<std::string> files;
  for (size_t i = has_blanks ? 1 : 0; i < words.size(); ++i) {
    if (!read_choice(words[i], brief)) files.push_back(words[i]);
  }
  const std::vector<Input> more = inputs_of_files(files);
  const std::vector<Puzzle> puzzles = repl.model.generate(
      brief, more, {.on_progress = [&](const std::string& text) { repl.activity.set(text); }});
  if (puzzles.empty()) return print_diagnostic("stopped before any puzzle was unique\n");
  const Puzzle& puzzle = puzzles[0];
  print(repl.wants_json
            ? report::puzzle_json(puzzle)
            : to_terminal(puzzle.picture, wants_colour()) + report::puzzle_comment(puzzle));
  for (const std::string& shortfall : report::shortfalls(puzzle, brief))
    print_diagnostic(cat("% ", shortfall, "\n"));
  ++repl.puzzles_made;
  repl.puzzle_picture = puzzle.picture;
  // The flag that stopped the search must not stop the model from taking its result.
  interruption().clear();
  repl.model.adopt(puzzle, more);
}

constexpr Command kCommands[] = {
    {"generate", "[A=BLANK]",
     "make a puzzle; a symmetry, a grade, a number of clues, `new` or files may follow", generate},
};

}  // namespace

std::span<const Command> puzzle_commands() { return kCommands; }

}  // namespace gsolve::app
