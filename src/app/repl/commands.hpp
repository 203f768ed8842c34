#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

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
  /// Set when a search has begun, whose statistics are then the last ones.
  std::string last_statistics = {};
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
std::span<const Command> session_commands();

/// The names that `:set` takes.
std::vector<std::string> setting_names();
/// Reads files into the model. Their names say which are data.
void load_files(Repl& repl, const std::vector<std::string>& paths,
                const std::vector<std::string>& texts = {});

}  // namespace gsolve::app
