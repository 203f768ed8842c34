#include "app/repl/commands.hpp"

#include <filesystem>
#include <iomanip>
#include <sstream>

#include "app/console.hpp"
#include "app/options.hpp"
#include "app/repl/help.hpp"
#include "app/repl/transcript.hpp"
#include "data/collections.hpp"
#include "data/format.hpp"
#include "report/picture.hpp"
#include "support/files.hpp"
#include "support/registry.hpp"

namespace gsolve::app {
namespace {

/// Each is the name of a command-line option, after the name that `:set` gives it.
constexpr Named<const char*> kSettings[] = {
    {"encoder", "graph-encoder"},
    {"graph-encoder", "graph-encoder"},
    {"int-encoder", "int-encoder"},
    {"solver", "sat"},
    {"sat", "sat"},
    {"sat-command", "sat-command"},
    {"optimiser", "optimiser"},
    {"seed", "random-seed"},
    {"threads", "parallel"},
    {"time-limit", "time-limit"},
    {"time", "time-limit"},
};

/// A word with spaces in it goes in double quotes.
std::vector<std::string> words_of(const std::string& text) {
  std::istringstream stream(text);
  std::vector<std::string> words;
  for (std::string word; stream >> std::quoted(word);) words.push_back(word);
  return words;
}

std::string one_path(const std::string& rest) {
  const std::vector<std::string> words = words_of(rest);
  if (words.empty() || words[0].empty()) throw Error("a file name is needed");
  return rest.starts_with('"') ? words[0] : rest;
}

bool may_write(Repl& repl, const std::string& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored) ||
      repl.confirm(cat("Overwrite `", path, "`?")))
    return true;
  print_diagnostic(cat("`", path, "` is left as it was\n"));
  return false;
}

void undo(Repl& repl, const std::string& /*rest*/) {
  print_diagnostic(cat("undid ", code(repl.session.undo()), "\n"));
}

void reset(Repl& repl, const std::string& /*rest*/) { repl.session.replace_history({}); }
void load(Repl& repl, const std::string& rest) { load_files(repl, words_of(rest)); }

void reload(Repl& repl, const std::string& /*rest*/) {
  std::vector<Entry> history = repl.session.history();
  bool has_files = false;
  for (Entry& entry : history) {
    if (entry.kind != Entry::Kind::ModelFile && entry.kind != Entry::Kind::DataFile) continue;
    entry.source = read_source(entry.source->name, repl.session.budget());
    has_files = true;
  }
  if (!has_files) throw Error("no file has been loaded");
  repl.session.replace_history(std::move(history));
}

void save(Repl& repl, const std::string& rest) {
  const std::string path = one_path(rest);
  const std::string text = transcript(repl.session);
  if (may_write(repl, path)) write_file(path, text);
}

void save_picture(Repl& repl, const std::string& rest) {
  const std::string path = one_path(rest);
  Model& model = repl.session.model();
  model.require_drawing();
  const std::optional<ir::Valuation>& solution = repl.session.solution;
  if (!repl.forced && !solution)
    throw Error("there is no solution to draw").note("`:solve` finds one");
  const std::string svg = report::to_svg(
      model.draw(repl.forced ? report::values_in(*repl.forced) : values_in(*solution)));
  if (may_write(repl, path)) write_file(path, svg);
}

void list_names(Repl& repl, const std::string& /*rest*/) {
  constexpr size_t kLongestValue = 60;
  constexpr const char* kRoles[] = {"param ", "var ", "let ", "enum "};
  Model& model = repl.session.model();
  for (uint32_t i = 0; i < model.program().globals.size(); ++i) {
    const auto [name, role] = model.program().globals[i];
    const Value& value = model.global(i);
    if (role == Global::Role::Enum && value.is_int()) continue;
    std::string text = cat(kRoles[static_cast<size_t>(role)], name->text);
    if (value.is(Value::Kind::Array)) text += describe_indices(value.array());
    const Value& sample =
        value.is(Value::Kind::Array) && value.array().size() > 0 ? value.array().items()[0] : value;
    if (role == Global::Role::Var && sample.is_term()) {
      const IntSet domain = model.problem().graph.domain(sample.partial().term);
      text += " :: " + to_dzn(Value::of(domain, sample.enum_id()), model.enums());
    } else if (const std::string literal = to_dzn(value, model.enums());
               literal.size() <= kLongestValue && literal.find('\n') == std::string::npos) {
      text += " = " + literal;
    }
    print(text + "\n");
  }
}

void statistics(Repl& repl, const std::string& /*rest*/) {
  const ir::Problem& problem = repl.session.model().problem();
  print(cat("% constraints: ", problem.constraints.size() + problem.subgraphs.size(), "\n",
            repl.last_statistics.empty() ? cat("% nodes: ", problem.graph.size(), "\n")
                                         : repl.last_statistics));
}

void set(Repl& repl, const std::string& rest) {
  search::Options options = repl.session.options();
  if (rest.empty()) {
    return print(
        cat(describe_search_options(options), "time-limit ", repl.time_limit_ms.value_or(0), "\n"));
  }
  const size_t name_end = std::min(rest.find_first_of(" ="), rest.size());
  const std::string name = rest.substr(0, name_end);
  const std::string option = find_named<Named<const char*>>(kSettings, name, "setting").value;
  const std::string value =
      rest.substr(std::min(rest.find_first_not_of(" =", name_end), rest.size()));
  if (value.empty())
    throw Error(cat(code(name), " needs a value")).note("`:set` lists the settings");
  // Checked here so that the message names the setting, and not its flag.
  if (name == "threads") parse_count(value, name, 1, kMostThreads);
  if (name == "seed") parse_count(value, name, 0);
  if (option == "time-limit") {
    const uint64_t limit = parse_count(value, "time-limit", 0);
    repl.time_limit_ms = limit > 0 ? std::optional(limit) : std::nullopt;
    return;
  }
  set_search_option(options, option, value);
  repl.session.set_options(std::move(options));
}

void help(Repl& /*repl*/, const std::string& rest) { print(help_on(rest)); }
void quit(Repl& repl, const std::string& /*rest*/) { repl.is_over = true; }

constexpr Command kCommands[] = {
    {"undo", "", "take back the last statement, or the last file loaded", undo},
    {"reset", "", "forget all statements and data", reset},
    {"load", "FILE...", "add models and data (.dzn, .json) from files", load},
    {"reload", "", "read the loaded files again, keeping what was typed", reload},
    {"save", "FILE", "write the statements so far as a model", save},
    {"svg", "FILE", "write the picture that was last shown", save_picture},
    {"vars", "", "list the names that are declared", list_names},
    {"stats", "", "show the statistics of the last question", statistics},
    {"set", "[NAME VALUE]", "show or change a setting: encoder, solver, time-limit and more", set},
    {"help", "[NAME]", "list the commands, or explain a command, a statement or a function", help},
    {"quit", "", "leave; so does Ctrl-D", quit},
};

}  // namespace

std::span<const Command> session_commands() { return kCommands; }

const std::vector<Command>& commands() {
  static const std::vector<Command> all = [] {
    std::vector<Command> list(question_commands().begin(), question_commands().end());
    list.insert(list.end(), session_commands().begin(), session_commands().end());
    return list;
  }();
  return all;
}

std::vector<std::string> setting_names() {
  std::vector<std::string> names;
  for (const auto& setting : kSettings) names.emplace_back(setting.name);
  return names;
}

void load_files(Repl& repl, const std::vector<std::string>& paths,
                const std::vector<std::string>& inline_data) {
  if (paths.empty() && inline_data.empty()) throw Error("a file name is needed");
  // Data goes first, so that each step of `:undo` leaves a model that has its data.
  std::vector<Entry> entries;
  entries.reserve(paths.size() + inline_data.size());
  for (const std::string& text : inline_data) {
    entries.push_back({Entry::Kind::InlineData, make_source("<command line>", text)});
  }
  bool has_model = false;
  for (const bool wants_data : {true, false}) {
    for (const std::string& path : paths) {
      if (path == "-") throw Error("the REPL reads standard input itself, so `-` cannot be loaded");
      if (is_data_path(path) != wants_data) continue;
      has_model = !wants_data;
      entries.push_back({wants_data ? Entry::Kind::DataFile : Entry::Kind::ModelFile,
                         read_source(path, repl.session.budget())});
    }
  }
  repl.session.add(entries);
  const auto warning = repl.session.model().unused_data_warning();
  if (warning && has_model) print_diagnostic(warning->render("warning"));
}

}  // namespace gsolve::app
