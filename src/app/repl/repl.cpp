#include "app/repl/repl.hpp"

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <utility>

#include "answer/text.hpp"
#include "app/console.hpp"
#include "app/inputs.hpp"
#include "app/repl/commands.hpp"
#include "app/repl/help.hpp"
#include "app/watchdog.hpp"
#include "gsolve/language.hpp"
#include "report/puzzle.hpp"
#include "report/statistics.hpp"
#include "support/decode.hpp"
#include "support/error.hpp"

namespace gsolve::app {
namespace {

using Event = LineReader::Event;

std::string trimmed(const std::string& text) {
  const size_t first = text.find_first_not_of(" \t");
  return first == std::string::npos ? ""
                                    : text.substr(first, text.find_last_not_of(" \t") - first + 1);
}

std::string domain_text(const Value& domain) {
  return domain.kind() == Value::Kind::Set ? answer::members_of(domain).to_string() : domain.text();
}

/// An error that speaks of a flag then speaks of the command or the setting that does its job.
std::string with_commands(std::string text) {
  const auto rename = [&](std::string_view name, std::string_view command) {
    const std::string flag = cat("`--", name, "`");
    for (size_t at = 0; (at = text.find(flag, at)) != std::string::npos;)
      text = cat(text.substr(0, at), "`:", command, "`", text.substr(at + flag.size()));
  };
  for (const Command& command : commands()) rename(command.name, command.name);
  for (const std::string& name : setting_names()) rename(name, "set " + name);
  return text;
}

std::string command_name(const std::string& line) {
  return line.substr(1, line.find_first_of(" \t;") - 1);
}

/// The command that `name` is, or is the start of.
const Command& find_command(const std::string& name) {
  const Command* found = nullptr;
  const Command* fallback = nullptr;
  std::vector<std::string> names;
  std::vector<std::string> matches;
  for (const Command& command : commands()) {
    if (command.name == name) return command;
    names.push_back(cat(":", command.name));
    if (name.empty() || !command.name.starts_with(name)) continue;
    // A short form such as `:h` never means a step's command, if it can mean another.
    if (std::ranges::count(step_commands(), command.name, &Command::name) > 0) {
      fallback = &command;
      continue;
    }
    found = &command;
    matches.push_back(names.back());
  }
  if (found == nullptr) found = fallback;
  if (found == nullptr) {
    throw Error(cat("unknown command ", code(":" + name)))
        .suggest(":" + name, names)
        .note("`:help` lists the commands");
  }
  if (matches.size() > 1) throw Error(cat(code(":" + name), " could be ", join(matches, ", ")));
  return *found;
}

Error with_advice(Error error) {
  const std::string name = error.missing_parameter();
  if (name.empty()) return error;
  const std::string how = error.lacks_array() ? "with `= [...]` before the `;`"
                                              : cat("as in `param ", name, " :: int = 3;`");
  error.note(
      cat("give it a value in place, ", how, ", or `:load` the data before the model or with it"));
  // What was typed is gone by now, so only a file can be given clues.
  std::filesystem::path file = error.position().value_or(Position()).file;
  if (!error.lacks_array() || file.string().starts_with('<')) return error;
  // A bundled model goes by its bare name.
  if (std::error_code ignored; !exists(file, ignored)) file = file.stem();
  return error.note(
      cat("to have clues made for it, use `:generate ", name, "=BLANK ", file.string(), "`"));
}

class Loop {
 public:
  explicit Loop(const Arguments& arguments)
      : cancel_(interruption()),
        settings_{arguments.limits, &cancel_, print},
        repl_{Model(settings_),
              arguments.strategy,
              arguments.wants_json ? report::json_format()
                                   : report::text_format(wants_colour(), arguments.is_bare),
              [this](const std::string& question) { return confirm(question); },
              arguments.time_limit_ms,
              arguments.gap.value_or(0),
              arguments.wants_json},
        reader_(open_line_reader([this](const std::string& text) { return complete_safely(text); },
                                 cancel_)) {
    // Here Ctrl-C only stops a search, so SIGTERM must end the process as usual.
    std::signal(SIGTERM, SIG_DFL);
  }

  void run(const Arguments& arguments) {
    if (reader_->is_interactive())
      print_diagnostic("gsolve. Type :help for help, or :quit to leave.\n");
    if (!arguments.files.empty() || !arguments.inline_data.empty()) {
      guarded([&] { load_files(repl_, arguments.files, arguments.inline_data); });
    }
    for (std::string line; !repl_.is_over;) {
      const Event event = read(pending_.empty() ? "gsolve> " : "   ...> ", line);
      if (event == Event::End) break;
      if (event == Event::Line) guarded([&] { take(line); });
      if (event == Event::Interrupt) pending_.clear();
    }
    abandon_pending();
  }

 private:
  Event read(const std::string& prompt, std::string& line) {
    if (!unread_) {
      ++line_number_;
      return reader_->read(prompt, line);
    }
    line = *std::exchange(unread_, std::nullopt);
    return Event::Line;
  }

  bool confirm(const std::string& question) {
    // A script that does not answer keeps its next line.
    if (!reader_->is_interactive()) print_diagnostic(question + " [y/N]\n");
    std::string answer;
    watchdog_.reset();
    cancel_.clear();
    if (read(question + " [y/N] ", answer) != Event::Line) return false;
    const std::string word = trimmed(answer);
    if (word == "y" || word == "Y" || word == "yes") return true;
    if (!reader_->is_interactive() && word != "n" && word != "N" && word != "no") unread_ = answer;
    return false;
  }

  Completions complete_safely(const std::string& text) try {
    return complete(text, repl_.model);
  } catch (const std::exception&) {
    return {};
  }

  void guarded(const std::function<void()>& action) {
    cancel_.clear();
    try {
      set_time_limit(cancel_, repl_.time_limit_ms);
      const auto tick = [this](double seconds) {
        const std::string activity = repl_.activity.get();
        show_status(activity.empty() ? report::progress_text(seconds, repl_.model.so_far())
                                     : report::activity_text(seconds, activity));
      };
      watchdog_.emplace(cancel_, Watchdog::Duties{tick, {}});
      action();
    } catch (const Cancelled&) {
      print_diagnostic("stopped\n");
    } catch (...) {
      print_diagnostic(with_commands(with_advice(current_error()).render()));
    }
    watchdog_.reset();
    cancel_.clear();
    repl_.activity.set("");
    clear_status();
  }

  void abandon_pending() {
    if (!std::exchange(pending_, "").empty() && unfinished_)
      print_diagnostic(unfinished_->render());
  }

  void take(const std::string& raw_line) {
    const std::string line = decode_text(raw_line, "<repl>");
    const std::string text = trimmed(line);
    // Within a statement, a line may start with the `:` of a comprehension.
    if (text.starts_with(':') &&
        (pending_.empty() ||
         std::ranges::count(commands(), command_name(text), &Command::name) > 0)) {
      abandon_pending();
      return run_command(text);
    }
    if (pending_.empty()) first_line_ = line_number_;
    run_text({false, "<repl>", std::exchange(pending_, "") + line + "\n", first_line_});
  }

  void run_command(const std::string& text) {
    const std::string name = command_name(text);
    const Command& command = find_command(name);
    const std::string rest = trimmed(text.substr(name.size() + 1));
    if (command.arguments.empty() && !rest.empty() && rest != ";" && !rest.starts_with('%')) {
      throw Error(cat("`:", command.name, "` takes no argument"));
    }
    if (rest.empty() && !command.arguments.empty() && !command.arguments.starts_with('[')) {
      throw Error(cat("an argument is needed: `:", command.name, " ", command.arguments, "`"));
    }
    command.run(repl_, rest);
  }

  void run_text(const Input& typed) {
    const Phrase phrase = classify(typed, settings_);
    if (phrase.kind == Phrase::Kind::Statements) add_inputs(repl_.model, {typed});
    if (phrase.kind == Phrase::Kind::Expression) show_value(typed, typed.text.value_or(""));
    if (phrase.kind != Phrase::Kind::Unfinished) return;
    unfinished_ = phrase.lack;
    pending_ = typed.text.value_or("");
  }

  void show_value(const Input& expression, const std::string& text) try {
    const std::optional<Reading> reading = repl_.model.evaluate(expression);
    if (!reading) return;
    if (!reading->value.is_open()) {
      print(reading->value.to_dzn() + "\n");
    } else if (reading->domain) {
      print(cat("a decision variable in ", domain_text(*reading->domain), "\n"));
    } else if (!reading->is_constraint) {
      print("_\n");
    }
    // Without its `;` a constraint is only evaluated, which is easy to miss.
    if (reading->is_constraint)
      print_diagnostic("note: nothing was posted; a constraint ends with `;`\n");
  } catch (Error& error) {
    const std::string word = trimmed(text.substr(0, text.size() - 1));
    if (word == "exit" || std::ranges::count(commands(), word, &Command::name) > 0)
      error.note(cat("a command starts with a colon: `:", word == "exit" ? "quit" : word, "`"));
    throw;
  }

  CancelFlag& cancel_;
  Settings settings_;
  Repl repl_;
  std::unique_ptr<LineReader> reader_;
  std::optional<Watchdog> watchdog_;
  /// The lines so far of a statement that is unfinished, and what they lack.
  std::string pending_;
  std::optional<Error> unfinished_;
  std::optional<std::string> unread_;
  int line_number_ = 0;
  int first_line_ = 1;
};

}  // namespace

void run_repl(const Arguments& arguments) {
  Loop loop(arguments);
  loop.run(arguments);
  exit_now(0);
}

}  // namespace gsolve::app
