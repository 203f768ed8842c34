#include "support/source.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace gsolve {
namespace {

// Data files can hold a megabyte on one line, so an excerpt is a window on it.
constexpr size_t kContextBefore = 80;
constexpr size_t kContextAfter = 100;

size_t line_start(std::string_view text, size_t offset) {
  return offset == 0 ? 0 : text.rfind('\n', offset - 1) + 1;
}

}  // namespace

std::string_view Span::text() const {
  return std::string_view(source->text).substr(begin, end - begin);
}

int Span::line() const {
  const auto first = source->text.begin();
  return source->first_line + static_cast<int>(std::count(first, first + begin, '\n'));
}

int Span::column() const {
  const std::string_view all = source->text;
  const size_t start = line_start(all, begin);
  return 1 + static_cast<int>(character_count(all.substr(start, begin - start)));
}

Position Span::position() const {
  const std::string_view first_line = text().substr(0, text().find('\n'));
  return {source->name, line(), column(), static_cast<int>(character_count(first_line))};
}

std::string Span::excerpt() const {
  const std::string_view all = source->text;
  const size_t start = line_start(all, begin);
  const size_t stop = std::min(all.find('\n', begin), all.size());
  size_t from = begin - std::min(begin - start, kContextBefore);
  size_t to = std::min(stop, begin + kContextAfter);
  while (from > start && is_continuation_byte(all[from])) --from;
  while (to < stop && is_continuation_byte(all[to])) ++to;

  const std::string lead = from > start ? "..." : "";
  std::string shown = cat(lead, all.substr(from, to - from), to < stop ? "..." : "");
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char c) { return c < ' '; }, ' ');
  const size_t indent = lead.size() + character_count(all.substr(from, begin - from));
  const size_t width = character_count(all.substr(begin, std::min<size_t>(end, to) - begin));
  std::string number = std::to_string(line());
  number.insert(0, number.size() < 5 ? 5 - number.size() : 0, ' ');
  return cat(number, " | ", shown, "\n", std::string(number.size(), ' '), " | ",
             std::string(indent, ' '), "^", std::string(width > 0 ? width - 1 : 0, '~'), "\n");
}

}  // namespace gsolve
