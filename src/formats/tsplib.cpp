#include <algorithm>
#include <cctype>
#include <map>
#include <utility>

#include "formats/lines.hpp"
#include "formats/metrics.hpp"
#include "formats/readers.hpp"
#include "support/error.hpp"
#include "support/registry.hpp"

namespace gsolve::formats {
namespace {

/// Which weights of each row a matrix lists. It is symmetric unless it lists all.
struct Layout {
  std::string_view name;
  bool has_lower;
  bool has_diagonal;
  bool has_upper;
};

// By symmetry, the columns of one triangle are the rows of the other.
constexpr Layout kLayouts[] = {
    {"FULL_MATRIX", true, true, true},     {"UPPER_ROW", false, false, true},
    {"LOWER_ROW", true, false, false},     {"UPPER_DIAG_ROW", false, true, true},
    {"LOWER_DIAG_ROW", true, true, false}, {"UPPER_COL", true, false, false},
    {"LOWER_COL", false, false, true},     {"UPPER_DIAG_COL", true, true, false},
    {"LOWER_DIAG_COL", false, true, true},
};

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
                                      "FIXED_EDGES"};

struct Field {
  Span key;
  Words words;
};

class Tsplib {
 public:
  Tsplib(const Source& source, Assignments& out) : out_(out), start_{&source, 0, 0} {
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
      out_.note(more[0], "skipping the text after `EOF`");
  }

  void read() {
    refuse_other_problems();
    const Span size = value_of("DIMENSION");
    n_ = integer_at(size, "a number of nodes", 1);
    if (has("EDGE_DATA_SECTION") || type() == "HCP") return read_graph(size);
    out_.admit(size, n_, n_);
    out_.integer("n", size, n_);
    const Span kind = value_of("EDGE_WEIGHT_TYPE");
    const bool is_explicit = in_capitals(kind.text()) == "EXPLICIT";
    if (!is_explicit && has("EDGE_WEIGHT_SECTION")) {
      throw Error(field("EDGE_WEIGHT_SECTION").key, cat("the weights are listed, but their type ",
                                                        code(kind.text()), " computes them"))
          .note("make the type `EXPLICIT`, or take this section out");
    }
    out_.grid("dist", kind, n_,
              is_explicit ? listed_distances() : distances(choice(metrics(), kind)));
    for (const char* key : {"DISPLAY_DATA_SECTION", "NODE_COORD_SECTION"}) {
      if (!has(key)) continue;
      out_.positions(field(key).key, points(key, std::ssize(field(key).words) == 4 * n_ ? 3 : 2));
      break;
    }
    if (has("COST_LIMIT") || has("NODE_SCORE_SECTION") || type() == "OP") read_scores();
  }

 private:
  Field& open(const std::string& key, const Span& word) {
    if (std::ranges::count(kKeys, key) == 0)
      throw Error(word, cat("unknown TSPLIB keyword ", code(word.text())))
          .suggest(key, {std::begin(kKeys), std::end(kKeys)});
    const auto [entry, is_new] = fields_.try_emplace(key, Field{word, {}});
    if (is_new || key == "COMMENT") return entry->second;
    throw Error(word, cat(code(key), " is given twice"))
        .note(entry->second.key, "it is first here");
  }

  bool has(const std::string& key) const { return fields_.contains(key); }

  const Field& field(const std::string& key) const {
    if (!has(key)) throw Error(start_, cat("this TSPLIB file has no ", code(key)));
    return fields_.at(key);
  }

  Span value_of(const std::string& key) const {
    const auto& [span, words] = field(key);
    if (words.empty()) throw Error(span, cat(code(key), " has no value"));
    // Some files credit an author after the type.
    if (words.size() > 1 && key != "TYPE")
      throw Error(words[1], cat(code(key), " takes one value, but there is more"));
    return words[0];
  }

  std::string type() const { return has("TYPE") ? in_capitals(value_of("TYPE").text()) : ""; }

  template <typename Entry>
  static const Entry& choice(std::span<const Entry> entries, const Span& word) {
    const auto found = std::ranges::find(entries, in_capitals(word.text()), &Entry::name);
    if (found != entries.end()) return *found;
    std::vector<std::string> names;
    for (const Entry& entry : entries) names.emplace_back(entry.name);
    throw Error(word, cat("gsolve cannot read ", code(word.text()), " here"))
        .note(cat("it reads ", join(names, ", ")));
  }

  /// To drop what such a file says would solve another problem.
  void refuse_other_problems() const {
    const std::string kind = type();
    if (!kind.empty() && kind != "TSP" && kind != "ATSP" && kind != "HCP" && kind != "OP") {
      throw Error(value_of("TYPE"),
                  cat("gsolve cannot read a TSPLIB file of the type ", code(kind)))
          .note("it reads TSP, ATSP, HCP and OP");
    }
    for (const char* key :
         {"FIXED_EDGES", "FIXED_EDGES_SECTION", "DEMAND_SECTION", "CAPACITY", "TOUR_SECTION"})
      refuse_if_given(key);
    const bool is_graph = kind == "HCP" || (kind != "ATSP" && !has("EDGE_WEIGHT_TYPE"));
    if (!is_graph) refuse_if_given("EDGE_DATA_SECTION");
    if (!has("DEPOT_SECTION")) return;
    for (const Span& word : field("DEPOT_SECTION").words) {
      if (word.text() != "1" && word.text() != "-1")
        throw Error(word, cat("the depot must be node 1, but is ", code(word.text())));
    }
  }

  void refuse_if_given(const std::string& key) const {
    if (!has(key)) return;
    throw Error(field(key).key,
                cat(code(key), " changes the problem, and gsolve has no data for it"))
        .note("take it out of the file, and state it in the model");
  }

  const Words& numbers(const std::string& key, int64_t count) const {
    const auto& [span, words] = field(key);
    if (std::ssize(words) == count) return words;
    const bool is_short = std::ssize(words) < count;
    throw Error(is_short ? (words.empty() ? span : words.back()) : words[count],
                cat(code(key), " has ", counted(words.size(), "number"), ", but ", n_,
                    " nodes need ", count, is_short ? "; is the file cut off?" : ""));
  }

  /// Calls `take` with each node's place, from 0, and the `width` words after its number.
  template <typename Take>
  void each_node(const std::string& key, size_t width, Take take) const {
    const std::span<const Span> words = numbers(key, n_ * static_cast<int64_t>(width + 1));
    std::vector<bool> is_seen(n_);
    for (size_t at = 0; at < words.size(); at += width + 1) {
      const int64_t node = integer_at(words[at], "a node's number", 1, n_) - 1;
      if (is_seen[node]) throw Error(words[at], cat("node ", node + 1, " is listed twice"));
      is_seen[node] = true;
      take(node, words.subspan(at + 1, width));
    }
  }

  std::vector<Point> points(const std::string& key, size_t coordinates) const {
    std::vector<Point> result(n_);
    each_node(key, coordinates, [&](int64_t node, std::span<const Span> words) {
      for (size_t axis = 0; axis < coordinates; ++axis)
        result[node][axis] = coordinate_at(words[axis]);
    });
    return result;
  }

  std::vector<int64_t> distances(const Metric& metric) const {
    const std::vector<Point> at = points("NODE_COORD_SECTION", metric.coordinates);
    std::vector<int64_t> result(n_ * n_);
    for (int64_t i = 0; i < n_; ++i) {
      out_.budget.poll();
      for (int64_t j = 0; j < i; ++j)
        result[i * n_ + j] = result[j * n_ + i] =
            static_cast<int64_t>(metric.distance(at[i], at[j]));
    }
    return result;
  }

  /// The diagonal is 0, whatever huge number the file has there.
  std::vector<int64_t> listed_distances() const {
    const auto [name, has_lower, has_diagonal, has_upper] =
        choice<Layout>(kLayouts, value_of("EDGE_WEIGHT_FORMAT"));
    const bool is_full = has_lower && has_upper;
    const int64_t count = is_full ? n_ * n_ : n_ * (has_diagonal ? n_ + 1 : n_ - 1) / 2;
    auto word = numbers("EDGE_WEIGHT_SECTION", count).begin();
    std::vector<int64_t> result(n_ * n_);
    for (int64_t i = 0; i < n_; ++i) {
      out_.budget.poll();
      for (int64_t j = 0; j < n_; ++j) {
        if (!(j < i ? has_lower : j == i ? has_diagonal : has_upper)) continue;
        const int64_t weight = integer_at(*word++, "a weight");
        if (i != j) result[i * n_ + j] = weight;
        if (i != j && !is_full) result[j * n_ + i] = weight;
      }
    }
    return result;
  }

  void read_scores() {
    const Span limit = value_of("COST_LIMIT");
    out_.integer("budget", limit, integer_at(limit, "the cost limit"));
    std::vector<int64_t> scores(n_);
    each_node("NODE_SCORE_SECTION", 1, [&](int64_t node, std::span<const Span> words) {
      scores[node] = integer_at(words[0], "a score");
    });
    out_.list("score", field("NODE_SCORE_SECTION").key, std::move(scores));
  }

  void read_graph(const Span& size) {
    out_.admit(size, n_);
    constexpr Named<bool> kFormats[] = {{"EDGE_LIST", false}, {"ADJ_LIST", true}};
    const bool is_by_node = has("EDGE_DATA_FORMAT") &&
                            choice<Named<bool>>(kFormats, value_of("EDGE_DATA_FORMAT")).value;
    const auto& [key, words] = field("EDGE_DATA_SECTION");
    std::vector<int64_t> ends;
    int64_t from = 0;
    bool is_closed = false;
    for (const Span& word : words) {
      if (is_closed) throw Error(word, "the edges go on after their closing `-1`");
      if (word.text() == "-1" && (from == 0 || is_by_node)) {
        is_closed = std::exchange(from, 0) == 0;
        continue;
      }
      const int64_t node = integer_at(word, "a node's number", 1, n_);
      if (from != 0) ends.insert(ends.end(), {from, node});
      from = from == 0 ? node : is_by_node ? from : 0;
    }
    if (from != 0 || words.empty() || words.back().text() != "-1")
      throw Error(words.empty() ? key : words.back(),
                  "the edges do not end with `-1`; is the file cut off?");
    out_.graph(size, n_, std::move(ends));
  }

  Assignments& out_;
  Span start_;
  std::map<std::string, Field> fields_;
  int64_t n_ = 0;
};

}  // namespace

void read_tsplib(const Source& source, Assignments& out) { Tsplib(source, out).read(); }

}  // namespace gsolve::formats
