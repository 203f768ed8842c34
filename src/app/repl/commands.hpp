#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "app/console.hpp"
#include "gsolve/model.hpp"
#include "report/format.hpp"

namespace gsolve::app {

/// What a command works on.
struct Repl {
  Model model;
  Strategy strategy;
  std::unique_ptr<report::Format> format;
  /// Asks the user a yes-or-no question.
  std::function<bool(const std::string&)> confirm;
  /// 0 is no limit.
  uint64_t time_limit_ms = 0;
  /// A percentage.
  double gap = 0;
  bool wants_json = false;
  /// Set when a search has begun, whose statistics are then the last ones.
  std::string last_statistics = {};
  /// The puzzle that was generated or the step that was shown, until a question shows something
  /// else.
  std::optional<Picture> puzzle_picture = {};
  /// Each takes the next seed.
  uint32_t puzzles_made = 0;
  /// What the hints have given, and the model's text at the time.
  std::vector<Fact> hinted = {};
  std::string hinted_text = {};
  /// What the generator is doing, while it runs.
  SharedText activity = {};
  bool is_over = false;
};

struct Command {
  std::string_view name;
  std::string_view arguments;
  std::string_view help;
  /// Gets the rest of the line.
  void (*run)(Repl&, const std::string&);
};

/// Every command, in the order that `:help` lists them.
const std::vector<Command>& commands();

std::span<const Command> question_commands();
std::span<const Command> step_commands();
std::span<const Command> puzzle_commands();
std::span<const Command> session_commands();

/// The names that `:set` takes.
std::vector<std::string> setting_names();
/// A word with spaces in it goes in double quotes.
std::vector<std::string> words_of(const std::string& text);
/// Their names say which are data.
std::vector<Input> inputs_of_files(const std::vector<std::string>& paths);
void load_files(Repl& repl, const std::vector<std::string>& paths,
                const std::vector<std::string>& texts = {});

}  // namespace gsolve::app
