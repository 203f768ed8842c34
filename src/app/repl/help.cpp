#include "app/repl/help.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>

#include "app/repl/commands.hpp"
#include "flatten/builtin.hpp"
#include "support/registry.hpp"

namespace gsolve::app {
namespace {

constexpr Named<std::string_view> kStatements[] = {
    {"import", "import grid;  import \"mine.mdl\";\n  a library module, or a file"},
    {"param",
     "param n :: int;  param a[1..n] :: 0..9;  param k :: int = 3;\n  a value from the data"},
    {"enum", "enum Colour;  enum Colour = {red, green};\n  named integers"},
    {"var", "var x :: 1..9;  var a[1..n, 1..n] :: bool;\n  decision variables"},
    {"let", "let y = e;  let (r, c) = p;  let a[i in 1..n] = e;\n  a name for a value"},
    {"foreach", "foreach (i in 1..n, i != 3) ... end\n  a loop"},
    {"if", "if c then ... elseif c then ... else ... end\n  a choice on known values"},
    {"pred", "pred name(a, b) => ... end\n  statements that post constraints"},
    {"func",
     "func name(a) = e;  func name(a) => ... return e; end\n  a value, which may be a constraint"},
    {"show", "show a, b;\n  the names that make up a solution"},
    {"output", "output ... end\n  prints each solution"},
    {"draw", "draw => ... end\n  draws each solution; see `:help picture`"},
};

std::vector<std::string> documented_names() {
  std::vector<std::string> names;
  for (const auto& statement : kStatements) names.emplace_back(statement.name);
  for (const Builtin& builtin : builtins()) {
    if (!builtin.help.empty()) names.emplace_back(builtin.name);
  }
  for (const LibraryEntry& entry : library()) {
    if (!entry.name.starts_with('_')) names.emplace_back(entry.name);
    if (!entry.module.empty()) names.emplace_back(entry.module);
  }
  return names;
}

std::string command_line(const Command& command) {
  constexpr size_t kColumn = 20;
  std::string usage = cat(":", command.name, " ", command.arguments);
  usage.resize(std::max(kColumn, usage.size()), ' ');
  return cat(usage, command.help, "\n");
}

std::string library_help(const LibraryEntry& entry) {
  std::string comment(entry.comment);
  for (size_t at = 0; at < comment.size(); at = comment.find('\n', at) + 1) comment[at] = ' ';
  return cat(entry.heading, entry.module.empty() ? "" : cat("    (import ", entry.module, ";)"),
             "\n", comment);
}

std::vector<std::string> paths_like(const std::string& start) {
  namespace fs = std::filesystem;
  const std::string folder = start.substr(0, start.rfind('/') + 1);
  std::vector<std::string> paths;
  std::error_code failure;
  for (fs::directory_iterator file(folder.empty() ? "." : folder, failure);
       !failure && file != fs::directory_iterator(); file.increment(failure)) {
    std::error_code ignored;
    paths.push_back(
        cat(folder, file->path().filename().string(), file->is_directory(ignored) ? "/" : ""));
  }
  return paths;
}

}  // namespace

std::string help_on(const std::string& topic) {
  std::string text;
  for (const Command& command : commands()) {
    if (topic.empty() || topic == command.name || topic == cat(":", command.name))
      text += command_line(command);
  }
  if (topic.empty()) {
    return "Type a statement to add it to the model, or an expression with no `;` to see its "
           "value.\n\n" +
           text;
  }
  for (const auto& [name, help] : kStatements) {
    if (name == topic) text += cat(help, "\n");
  }
  for (const Builtin& builtin : builtins()) {
    const size_t colon = builtin.help.find(": ");
    if (builtin.name != topic || builtin.help.empty()) continue;
    text += cat(builtin.help.substr(0, colon), "\n ", builtin.help.substr(colon + 1), "\n");
  }
  for (const LibraryEntry& entry : library()) {
    if (!entry.name.starts_with('_') && (entry.name == topic || entry.module == topic))
      text += library_help(entry);
  }
  if (text.empty())
    throw Error(cat("there is no help on ", code(topic))).suggest(topic, documented_names());
  return text;
}

Completions complete(const std::string& before_cursor, const Program& program) {
  const auto follows = [&](std::string_view command) {
    return before_cursor.starts_with(cat(":", command, " "));
  };
  Completions result{before_cursor.size(), {}};
  std::vector<std::string>& words = result.words;
  if (follows("load") || follows("save") || follows("svg") ||
      before_cursor.starts_with("import \"")) {
    result.word_start = before_cursor.find_last_of(" \"") + 1;
    words = paths_like(before_cursor.substr(result.word_start));
  } else if (follows("set")) {
    result.word_start = before_cursor.rfind(' ') + 1;
    words = setting_names();
  } else if (before_cursor.starts_with(':') && before_cursor.find(' ') == std::string::npos) {
    result.word_start = 1;
    for (const Command& command : commands()) words.emplace_back(command.name);
  } else {
    const auto is_name = [](unsigned char c) { return isalnum(c) != 0 || c == '_'; };
    while (result.word_start > 0 && is_name(before_cursor[result.word_start - 1]))
      --result.word_start;
    words = documented_names();
    for (const Global& global : program.globals) words.push_back(global.name->text);
    for (const uint32_t index : program.main().functions)
      words.push_back(program.functions[index].name);
  }
  const std::string start = before_cursor.substr(result.word_start);
  std::erase_if(words, [&](const std::string& word) { return !word.starts_with(start); });
  std::sort(words.begin(), words.end());
  words.erase(std::unique(words.begin(), words.end()), words.end());
  return result;
}

}  // namespace gsolve::app
