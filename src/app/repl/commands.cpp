#include "app/repl/commands.hpp"

#include <filesystem>
#include <iomanip>
#include <sstream>

#include "answer/text.hpp"
#include "app/console.hpp"
#include "app/inputs.hpp"
#include "app/repl/help.hpp"
#include "report/engine.hpp"
#include "report/statistics.hpp"
#include "support/files.hpp"
#include "support/numbers.hpp"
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
    {"gap", "gap"},
    {"param", "param"},
    {"seed", "random-seed"},
    {"threads", "parallel"},
    {"time-limit", "time-limit"},
    {"time", "time-limit"},
};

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
  print_diagnostic(cat("undid ", code(repl.model.undo()), "\n"));
}

void reset(Repl& repl, const std::string& /*rest*/) { repl.model.clear(); }
void load(Repl& repl, const std::string& rest) { load_files(repl, words_of(rest)); }
void reload(Repl& repl, const std::string& /*rest*/) { repl.model.reload(); }

void save(Repl& repl, const std::string& rest) {
  const std::string path = one_path(rest);
  const std::string text = repl.model.text();
  if (may_write(repl, path)) write_file(path, text);
}

void save_picture(Repl& repl, const std::string& rest) {
  const std::string path = one_path(rest);
  const std::optional<Picture> picture =
      repl.puzzle_picture ? repl.puzzle_picture : repl.model.draw();
  if (!picture) throw Error("there is no solution to draw").note("`:solve` finds one");
  const std::string svg = to_svg(*picture);
  if (may_write(repl, path)) write_file(path, svg);
}

void print_link(Repl& repl, const std::string& /*rest*/) { print(repl.model.link() + "\n"); }

void list_names(Repl& repl, const std::string& /*rest*/) {
  constexpr size_t kLongestValue = 60;
  constexpr const char* kKinds[] = {"param ", "var ", "let ", "enum "};
  const std::vector<Declaration> declarations = repl.model.declarations();
  for (size_t i = 0; i < declarations.size(); ++i) {
    const auto& [kind, name] = declarations[i];
    if (kind == Declaration::Kind::EnumMember || kind == Declaration::Kind::Function) continue;
    const auto [value, domain, is_constraint] = repl.model.read(i);
    std::string text = cat(kKinds[static_cast<size_t>(kind)], name);
    if (value.kind() == Value::Kind::Array) text += answer::describe_indices(value.index_sets());
    if (kind == Declaration::Kind::Var && domain) {
      text += " :: " + (domain->kind() == Value::Kind::Set ? domain->to_dzn() : domain->text());
    } else if (const std::string literal = value.to_dzn();
               literal.size() <= kLongestValue && literal.find('\n') == std::string::npos) {
      text += " = " + literal;
    }
    print(text + "\n");
  }
}

void statistics(Repl& repl, const std::string& /*rest*/) {
  const Statistics sizes = repl.model.so_far().statistics;
  print(cat(
      "% constraints: ", sizes.constraints + sizes.graph_constraints, "\n",
      repl.last_statistics.empty() ? cat("% nodes: ", sizes.nodes, "\n") : repl.last_statistics));
}

void list_settings(const Repl& repl) {
  const Strategy& s = repl.strategy;
  print(cat("encoder ", s.graph_encoder, "\nint-encoder ", s.int_encoder, "\n",
            s.sat_command.empty() ? "solver " + s.sat_solver : "sat-command " + s.sat_command,
            "\noptimiser ", s.optimiser, "\nseed ", s.seed, "\nthreads ", s.threads,
            "\ntime-limit ", repl.time_limit_ms, "\ngap ", report::percentage(repl.gap), "\n"));
  for (const auto& [name, value] : s.params) print(cat("param ", name, "=", shortest(value), "\n"));
}

void set(Repl& repl, const std::string& rest) {
  if (rest.empty()) return list_settings(repl);
  const size_t name_end = std::min(rest.find_first_of(" ="), rest.size());
  const std::string name = rest.substr(0, name_end);
  const std::string option = find_named<Named<const char*>>(kSettings, name, "setting").value;
  const std::string value =
      rest.substr(std::min(rest.find_first_not_of(" =", name_end), rest.size()));
  if (value.empty())
    throw Error(cat(code(name), " needs a value")).note("`:set` lists the settings");
  // Checked here so that the message names the setting, and not its flag.
  if (name == "threads") parse_count(value, name, 1, Strategy::kMostThreads);
  if (name == "seed") parse_count(value, name, 0);
  if (option == "param" && value == "list") return print(report::tunables_text(repl.strategy));
  if (option == "time-limit") {
    repl.time_limit_ms = parse_duration(value, "time-limit");
  } else if (option == "gap") {
    repl.gap = parse_percentage(value, name);
  } else {
    repl.strategy = with_setting(repl.strategy, option, value);
  }
}

void plan(Repl& repl, const std::string& /*rest*/) {
  print(report::plan_text(repl.model.plan(Question::Solve, repl.strategy), false));
}

void help(Repl& /*repl*/, const std::string& rest) { print(help_on(rest)); }
void quit(Repl& repl, const std::string& /*rest*/) { repl.is_over = true; }

constexpr Command kCommands[] = {
    {"undo", "", "take back the last statement, or the last file loaded", undo},
    {"reset", "", "forget all statements and data", reset},
    {"load", "FILE...", "add models and data, named as on the command line", load},
    {"reload", "", "read the loaded files again, keeping what was typed", reload},
    {"save", "FILE", "write the statements so far as a model", save},
    {"svg", "FILE", "write the picture that was last shown", save_picture},
    {"url", "", "show the data as a link to puzz.link", print_link},
    {"vars", "", "list the names that are declared", list_names},
    {"stats", "", "show the statistics of the last question", statistics},
    {"plan", "", "show the methods that solving would run", plan},
    {"set", "[NAME VALUE]", "show or change a setting: encoder, solver, time-limit and more", set},
    {"help", "[NAME]", "list the commands, or explain a command, a statement or a function", help},
    {"quit", "", "leave; so does Ctrl-D", quit},
};

}  // namespace

std::span<const Command> session_commands() { return kCommands; }

const std::vector<Command>& commands() {
  static const std::vector<Command> all = [] {
    std::vector<Command> list(question_commands().begin(), question_commands().end());
    list.insert(list.end(), step_commands().begin(), step_commands().end());
    list.insert(list.end(), puzzle_commands().begin(), puzzle_commands().end());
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

std::vector<std::string> words_of(const std::string& text) {
  std::istringstream stream(text);
  std::vector<std::string> words;
  for (std::string word; stream >> std::quoted(word);) words.push_back(word);
  return words;
}

std::vector<Input> inputs_of_files(const std::vector<std::string>& paths) {
  // Data goes first, so that each step of `:undo` leaves a model that has its data.
  std::vector<Input> inputs;
  for (const bool wants_data : {true, false}) {
    for (const std::string& path : paths) {
      if (path == "-") throw Error("the REPL reads standard input itself, so `-` cannot be loaded");
      refuse_minizinc(path);
      // A link alone brings its model.
      const bool is_data = is_data_argument(path) && (paths.size() > 1 || !is_link(path));
      if (is_data == wants_data) inputs.push_back({wants_data, path});
    }
  }
  return inputs;
}

void load_files(Repl& repl, const std::vector<std::string>& paths,
                const std::vector<std::string>& texts) {
  if (paths.empty() && texts.empty()) throw Error("a file name is needed");
  std::vector<Input> inputs = inputs_of_files(paths);
  for (size_t i = texts.size(); i-- > 0;) inputs.insert(inputs.begin(), inline_data(texts[i]));
  // New data for a model that is there already takes the place of the old.
  const bool has_data = !repl.model.data().empty();
  if (has_data && inputs.size() == 1 && is_link(inputs[0].name)) inputs[0].is_data = true;
  for (Input& input : inputs)
    input.replaces = has_data && std::ranges::all_of(inputs, &Input::is_data);
  add_inputs(repl.model, inputs);
  const auto warning = repl.model.unused_data_warning();
  if (warning && !inputs.back().is_data) print_diagnostic(warning->render("warning"));
}

}  // namespace gsolve::app
