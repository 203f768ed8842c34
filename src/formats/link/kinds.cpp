#include "formats/link/kinds.hpp"

#include <sstream>

#include "support/bundle.hpp"

namespace gsolve::formats {
namespace {

/// The pieces between separators, each as its words.
std::vector<std::vector<std::string>> fields_of(const std::string& text, char separator) {
  std::vector<std::vector<std::string>> fields;
  std::istringstream all(text);
  for (std::string field; std::getline(all, field, separator);) {
    std::istringstream words(field);
    fields.emplace_back();
    for (std::string word; words >> word;) fields.back().push_back(word);
  }
  return fields;
}

Part part_of(const std::vector<std::string>& words) {
  Part part{words[0], {}, {}};
  for (const std::string& word : std::span(words).subspan(1)) {
    const size_t equals = word.find('=', 1);
    if (equals == std::string::npos) {
      part.has_optional = word.ends_with('?');
      part.names.push_back(word.substr(0, word.find('?')));
    } else {
      part.options[word.substr(0, equals)] = std::stoll(word.substr(equals + 1));
    }
  }
  return part;
}

}  // namespace

const std::vector<Kind>& kinds() {
  static const std::vector<Kind> all = [] {
    std::vector<Kind> list;
    std::istringstream table(std::string(bundled_text("links.txt").value_or("")));
    for (std::string line; std::getline(table, line);) {
      if (line.starts_with('#')) continue;
      const auto fields = fields_of(line, '|');
      Kind& kind = list.emplace_back(Kind{fields[0][0], fields[1], join(fields[2], ""), {}});
      for (const auto& words : fields_of(join(fields[3], " "), ','))
        kind.parts.push_back(part_of(words));
    }
    return list;
  }();
  return all;
}

}  // namespace gsolve::formats
