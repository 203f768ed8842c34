#include "flatten/library.hpp"

#include <algorithm>

#include "support/bundle.hpp"
#include "support/text.hpp"

namespace gsolve::flatten {
namespace {

/// `rest` starts at the definition's name.
void read_heading(std::string_view rest, LibraryEntry& entry) {
  size_t at = rest.find_first_of("( ");
  entry.name = rest.substr(0, at);
  if (rest[at] == '(') {
    entry.arity = rest[at + 1] == ')' ? 0 : 1;
    for (int depth = 1; ++at, depth > 0;) {
      if (rest[at] == '(') ++depth;
      if (rest[at] == ')') --depth;
      if (rest[at] == ',' && depth == 1) ++entry.arity;
    }
  }
  entry.heading = rest.substr(0, at);
}

void scan(const EmbeddedFile& file, std::vector<LibraryEntry>& entries) {
  const auto source =
      std::make_shared<Source>(Source{cat("stdlib/", file.path), std::string(file.text), true});
  const std::string_view text = file.text;
  size_t comment_begin = 0;
  for (size_t at = 0, next = 0; at < text.size(); at = next) {
    next = std::min(text.find('\n', at), text.size()) + 1;
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("pred ") || rest.starts_with("func ")) {
      if (!entries.empty() && entries.back().source == source) entries.back().end = comment_begin;
      LibraryEntry& entry = entries.emplace_back();
      read_heading(rest.substr(5), entry);
      entry.is_pred = rest.starts_with('p');
      if (!file.path.starts_with("prelude/"))
        entry.module = file.path.substr(0, file.path.find('.'));
      entry.source = source;
      entry.begin = at;
      entry.end = text.size();
      entry.comment = text.substr(comment_begin, at - comment_begin);
    }
    if (!rest.starts_with('%')) comment_begin = next;
  }
}

}  // namespace

const std::vector<LibraryEntry>& library() {
  static const std::vector<LibraryEntry> all = [] {
    std::vector<LibraryEntry> entries;
    for (const EmbeddedFile& file : stdlib_files()) scan(file, entries);
    return entries;
  }();
  return all;
}

}  // namespace gsolve::flatten
