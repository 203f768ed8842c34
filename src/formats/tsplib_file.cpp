#include "formats/tsplib_file.hpp"

#include <algorithm>
#include <cctype>

#include "support/error.hpp"

namespace gsolve::formats {
namespace {

constexpr std::string_view kKeys[] = {"NAME",
                                      "TYPE",
                                      "COMMENT",
                                      "DIMENSION",
                                      "CAPACITY",
                                      "COST_LIMIT",
                                      "TSPSOL",
                                      "EDGE_WEIGHT_TYPE",
                                      "EDGE_WEIGHT_FORMAT",
                                      "EDGE_DATA_FORMAT",
                                      "NODE_COORD_TYPE",
                                      "DISPLAY_DATA_TYPE",
                                      "NODE_COORD_SECTION",
                                      "DISPLAY_DATA_SECTION",
                                      "EDGE_WEIGHT_SECTION",
                                      "EDGE_DATA_SECTION",
                                      "NODE_SCORE_SECTION",
                                      "DEPOT_SECTION",
                                      "DEMAND_SECTION",
                                      "TOUR_SECTION",
                                      "FIXED_EDGES_SECTION",
                                      "FIXED_EDGES",
                                      "VEHICLES",
                                      "DISTANCE",
                                      "SERVICE_TIME",
                                      "SERVICE_TIME_SECTION",
                                      "TIME_WINDOW_SECTION"};

}  // namespace

TsplibFile::TsplibFile(const Source& source, Assignments& out) : start_{&source, 0, 0} {
  Lines lines(source);
  Field* section = nullptr;
  for (Words words; !(words = lines.next()).empty();) {
    out.budget.poll();
    const bool is_keyed = isalpha(static_cast<unsigned char>(words[0].text()[0])) != 0;
    if (is_keyed) {
      const std::string key = in_capitals(words[0].text());
      if (key == "EOF") break;
      section = &open(key, words[0]);
    } else if (section == nullptr) {
      throw Error(words[0], cat("expected a TSPLIB keyword, found ", code(words[0].text())));
    }
    section->words.insert(section->words.end(), words.begin() + (is_keyed ? 1 : 0), words.end());
    out.admit(words[0], std::ssize(section->words));
    const std::string key = in_capitals(section->key.text());
    if (!key.ends_with("_SECTION") && key != "FIXED_EDGES") section = nullptr;
  }
  if (const Words more = lines.next(); !more.empty())
    out.note(more[0], "skipping the text after `EOF`");
}

TsplibFile::Field& TsplibFile::open(const std::string& key, const Span& word) {
  if (std::ranges::count(kKeys, key) == 0)
    throw Error(word, cat("unknown TSPLIB keyword ", code(word.text())))
        .suggest(key, {std::begin(kKeys), std::end(kKeys)});
  const auto [entry, is_new] = fields_.try_emplace(key, Field{word, {}});
  if (is_new || key == "COMMENT") return entry->second;
  throw Error(word, cat(code(key), " is given twice")).note(entry->second.key, "it is first here");
}

const TsplibFile::Field& TsplibFile::field(const std::string& key) const {
  if (!has(key)) throw Error(start_, cat("this TSPLIB file has no ", code(key)));
  return fields_.at(key);
}

Span TsplibFile::value_of(const std::string& key) const {
  const auto& [span, words] = field(key);
  if (words.empty()) throw Error(span, cat(code(key), " has no value"));
  // Some files credit an author after the type.
  if (words.size() > 1 && key != "TYPE")
    throw Error(words[1], cat(code(key), " takes one value, but there is more"));
  return words[0];
}

const Words& TsplibFile::numbers(const std::string& key, int64_t count) const {
  const auto& [span, words] = field(key);
  if (std::ssize(words) == count) return words;
  const bool is_short = std::ssize(words) < count;
  throw Error(is_short ? (words.empty() ? span : words.back()) : words[count],
              cat(code(key), " has ", counted(words.size(), "number"), ", but ", nodes(),
                  " nodes need ", count, is_short ? "; is the file cut off?" : ""));
}

void TsplibFile::each_node(const std::string& key, size_t width,
                           const std::function<void(int64_t, std::span<const Span>)>& take) const {
  const int64_t count = nodes();
  const std::span<const Span> words = numbers(key, count * static_cast<int64_t>(width + 1));
  std::vector<bool> is_seen(count);
  for (size_t at = 0; at < words.size(); at += width + 1) {
    const int64_t node = integer_at(words[at], "a node's number", 1, count) - 1;
    if (is_seen[node]) throw Error(words[at], cat("node ", node + 1, " is listed twice"));
    is_seen[node] = true;
    take(node, words.subspan(at + 1, width));
  }
}

}  // namespace gsolve::formats
