#include "library/rule_names.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace gsolve::library {
namespace {

std::string_view without_spaces(std::string_view text) {
  const size_t first = text.find_first_not_of(" \t");
  return first == std::string_view::npos
             ? ""
             : text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

std::string words_of(std::string_view comment) {
  return std::string(
      without_spaces(comment.substr(std::min(comment.find_first_not_of('%'), comment.size()))));
}

}  // namespace

std::string rule_name_at(const Span& statement) {
  if (statement.source == nullptr) return "";
  const std::string_view text = statement.source->text;
  const std::string_view after =
      without_spaces(text.substr(statement.end, text.find('\n', statement.end) - statement.end));
  if (after.starts_with('%')) return words_of(after);
  std::string name;
  size_t end = text.substr(0, statement.begin).rfind('\n');
  while (end != std::string_view::npos) {
    const size_t before = text.substr(0, end).rfind('\n');
    const std::string_view line = without_spaces(text.substr(before + 1, end - before - 1));
    const bool is_comment = line.starts_with('%');
    if (line.empty() || (!is_comment && !name.empty())) return name;
    // What stands above the data is about the whole model.
    if (line.starts_with("param ") || line.starts_with("import ") || line.starts_with("var "))
      return name;
    if (is_comment) name = cat(words_of(line), name.empty() ? "" : " ", name);
    end = before;
  }
  return name;
}

}  // namespace gsolve::library
