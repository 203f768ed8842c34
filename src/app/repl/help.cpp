#include "app/repl/help.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>

#include "app/repl/commands.hpp"
#include "gsolve/language.hpp"
#include "support/text.hpp"

namespace gsolve::app {
namespace {

std::string command_line(const Command& command) {
  constexpr size_t kColumn = 20;
  std::string usage = cat(":", command.name, " ", command.arguments);
  usage.resize(std::max(kColumn, usage.size() + 2), ' ');
  return cat(usage, command.help, "\n");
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
  text += documentation(topic);
  if (text.empty())
    throw Error(cat("there is no help on ", code(topic))).suggest(topic, documented_names());
  return text;
}

Completions complete(const std::string& before_cursor, Model& model) {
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
    for (const Declaration& declared : model.declarations()) words.push_back(declared.name);
  }
  const std::string start = before_cursor.substr(result.word_start);
  std::erase_if(words, [&](const std::string& word) { return !word.starts_with(start); });
  std::sort(words.begin(), words.end());
  words.erase(std::unique(words.begin(), words.end()), words.end());
  return result;
}

}  // namespace gsolve::app
