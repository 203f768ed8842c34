#include <algorithm>

#include "formats/formats.hpp"
#include "support/error.hpp"
#include "syntax/parse.hpp"

namespace gsolve::formats {
namespace {

/// The place of the values in the last solution's line, if the text is the program's JSON.
std::optional<std::pair<size_t, size_t>> last_in_json(std::string_view text) {
  constexpr std::string_view kOpening = R"({"type":"solution","values":)";
  const size_t line = text.rfind(kOpening);
  if (line == std::string_view::npos) return {};
  const size_t begin = line + kOpening.size();
  const std::string_view rest = text.substr(begin, text.find('\n', begin) - begin);
  // What follows the values has no braces but the last.
  const size_t end = rest.rfind('}', rest.rfind('}') - 1);
  return std::pair(begin, end == std::string_view::npos ? text.size() : begin + end + 1);
}

std::pair<size_t, size_t> last_in_text(std::string_view text) {
  constexpr std::string_view kRule = "\n----------\n";
  const size_t end = text.rfind(kRule);
  if (end == std::string_view::npos || end == 0) return {0, text.size()};
  const size_t before = text.rfind(kRule, end - 1);
  return {before == std::string_view::npos ? 0 : before + kRule.size(), end};
}

}  // namespace

std::unique_ptr<syntax::Tree> parse_solution(const SourcePtr& printed, const Budget& budget) try {
  const auto [begin, end] = last_in_json(printed->text).value_or(last_in_text(printed->text));
  // The rest is blanked, so that an error has its true position.
  auto part = std::make_shared<Source>(*printed);
  part->text.resize(end);
  std::replace_if(
      part->text.begin(), part->text.begin() + static_cast<ptrdiff_t>(begin),
      [](char c) { return c != '\n'; }, ' ');
  return syntax::parse_data(part, budget);
} catch (Error& error) {
  if (error.fault() == Fault::Input)
    error.note("a start is data, or what `gsolve --json` has printed");
  throw;
}

}  // namespace gsolve::formats
