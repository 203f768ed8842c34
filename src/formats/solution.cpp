#include <algorithm>

#include "formats/formats.hpp"
#include "formats/records.hpp"
#include "support/error.hpp"
#include "syntax/json.hpp"
#include "syntax/parse.hpp"

namespace gsolve::formats {
namespace {

/// The place of the last solution's line, if the text is the program's JSON.
std::optional<std::pair<size_t, size_t>> last_in_json(std::string_view text) {
  size_t line = text.rfind(R"({"type":"solution","values":)");
  if (line == std::string_view::npos) line = text.rfind(R"({"type":"forced","values":)");
  if (line == std::string_view::npos) return {};
  return std::pair(line, std::min(text.find('\n', line), text.size()));
}

/// Where the first line with `=` starts, as a picture may stand above it.
size_t first_assignment(std::string_view text, size_t begin) {
  for (size_t line = begin; line < text.size();
       line = std::min(text.find('\n', line), text.size()) + 1) {
    const std::string_view rest = text.substr(line, text.find('\n', line) - line);
    if (rest.find('=') != std::string_view::npos) return line;
  }
  return begin;
}

std::pair<size_t, size_t> last_in_text(std::string_view text) {
  constexpr std::string_view kRule = "\n----------\n";
  const size_t end = text.rfind(kRule);
  if (end == std::string_view::npos || end == 0) return {0, text.size()};
  const size_t before = text.rfind(kRule, end - 1);
  const size_t begin = before == std::string_view::npos ? 0 : before + kRule.size();
  return {first_assignment(text.substr(0, end), begin), end};
}

/// As `--forced` prints a value that is open.
void open_nulls(syntax::Expr& value) {
  if (value.kind == syntax::ExprKind::Unsupported && value.span.text() == "null")
    value.kind = syntax::ExprKind::Wildcard;
  for (syntax::Expr* part : value.children) open_nulls(*part);
}

}  // namespace

std::unique_ptr<syntax::Tree> parse_solution(const SourcePtr& printed, const Budget& budget) try {
  const auto line = last_in_json(printed->text);
  const auto [begin, end] = line.value_or(last_in_text(printed->text));
  // The rest is blanked, so that an error has its true position.
  auto part = std::make_shared<Source>(*printed);
  part->text.resize(end);
  std::replace_if(
      part->text.begin(), part->text.begin() + static_cast<ptrdiff_t>(begin),
      [](char c) { return c != '\n'; }, ' ');
  if (!syntax::is_json(*part)) return syntax::parse_data(part, budget);
  Assignments out(part, budget);
  syntax::Expr* object = syntax::parse_json(out.tree(), budget);
  open_nulls(*object);
  read_json_object(line ? *syntax::json_member(*object, "values") : *object, out);
  return out.finish();
} catch (Error& error) {
  if (error.fault() == Fault::Input)
    error.note("a start is data, or what `gsolve --json` has printed");
  throw;
}

}  // namespace gsolve::formats
