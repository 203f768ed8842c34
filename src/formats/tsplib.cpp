#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/coordinates.hpp"
#include "formats/metrics.hpp"
#include "formats/readers.hpp"
#include "formats/tsplib_file.hpp"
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

class Tsplib : private TsplibFile {
 public:
  Tsplib(const Source& source, Assignments& out) : TsplibFile(source, out), out_(out) {}

  void read() {
    refuse_other_problems();
    const Span size = value_of("DIMENSION");
    n_ = nodes();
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
    Decimals matrix =
        is_explicit ? listed_distances() : Decimals(distances(choice(metrics(), kind)));
    if (type() == "SOP") take_precedences(*this, matrix, out_);
    out_.grid("dist", kind, n_, std::move(matrix));
    read_route_rules(*this, out_);
    for (const char* key : {"DISPLAY_DATA_SECTION", "NODE_COORD_SECTION"}) {
      if (!has(key)) continue;
      const std::vector<Point> at = points(key, std::ssize(field(key).words) == 4 * n_ ? 3 : 2);
      const bool is_on_globe =
          in_capitals(kind.text()) == "GEO" && key == std::string_view("NODE_COORD_SECTION");
      is_on_globe ? read_locations(field(key).key, at) : out_.positions(field(key).key, at);
      break;
    }
    if (has("COST_LIMIT") || has("NODE_SCORE_SECTION") || type() == "OP") read_scores();
  }

 private:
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
    constexpr std::string_view kTypes[] = {"",     "TSP",   "ATSP",  "HCP",    "OP",   "SOP",
                                           "CVRP", "ACVRP", "VRPTW", "CVRPTW", "TSPTW"};
    if (std::ranges::count(kTypes, kind) == 0) {
      throw Error(value_of("TYPE"),
                  cat("gsolve cannot read a TSPLIB file of the type ", code(kind)))
          .note("it reads TSP, ATSP, HCP, OP, SOP, CVRP, VRPTW and TSPTW");
    }
    for (const char* key : {"TOUR_SECTION", "DISTANCE"}) refuse_if_given(key);
    const bool is_graph = kind == "HCP" || (kind != "ATSP" && !has("EDGE_WEIGHT_TYPE"));
    if (!is_graph) refuse_if_given("EDGE_DATA_SECTION");
    for (const char* key : {"FIXED_EDGES", "FIXED_EDGES_SECTION", "DEMAND_SECTION", "CAPACITY",
                            "TIME_WINDOW_SECTION"}) {
      if (kind == "HCP" || has("EDGE_DATA_SECTION")) refuse_if_given(key);
    }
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

  /// Its coordinates are degrees and minutes.
  void read_locations(const Span& key, std::vector<Point> at) {
    Decimals degrees[2];
    for (Point& point : at) {
      for (const size_t axis : {0, 1}) {
        point[axis] = std::trunc(point[axis]) + 5 * (point[axis] - std::trunc(point[axis])) / 3;
        degrees[axis].push_back(Decimal::nearest(point[axis], Decimal::kInexactDigits));
      }
    }
    out_.positions(key, map_positions(at));
    if (std::ranges::any_of(at, [](const Point& point) { return std::abs(point[0]) > 90; })) return;
    out_.list("lat", key, std::move(degrees[0]));
    out_.list("lon", key, std::move(degrees[1]));
  }

  /// The diagonal is 0, whatever huge number the file has there.
  Decimals listed_distances() const {
    const auto [name, has_lower, has_diagonal, has_upper] =
        choice<Layout>(kLayouts, value_of("EDGE_WEIGHT_FORMAT"));
    const bool is_full = has_lower && has_upper;
    const int64_t count = is_full ? n_ * n_ : n_ * (has_diagonal ? n_ + 1 : n_ - 1) / 2;
    // Most files of precedences repeat the dimension first.
    const Words& listed = field("EDGE_WEIGHT_SECTION").words;
    const int skipped = type() == "SOP" && !listed.empty() && listed[0].text() == cat(n_) ? 1 : 0;
    auto word = numbers("EDGE_WEIGHT_SECTION", count + skipped).begin() + skipped;
    Decimals result(n_ * n_);
    for (int64_t i = 0; i < n_; ++i) {
      out_.budget.poll();
      for (int64_t j = 0; j < n_; ++j) {
        if (!(j < i ? has_lower : j == i ? has_diagonal : has_upper)) continue;
        const Decimal weight = number_at(*word++, "a weight");
        if (i != j) result.set(i * n_ + j, weight);
        if (i != j && !is_full) result.set(j * n_ + i, weight);
      }
    }
    return result;
  }

  void read_scores() {
    const Span limit = value_of("COST_LIMIT");
    out_.number("budget", limit, number_at(limit, "the cost limit"));
    Decimals scores(n_);
    each_node("NODE_SCORE_SECTION", 1, [&](int64_t node, std::span<const Span> words) {
      scores.set(node, number_at(words[0], "a score"));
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
  int64_t n_ = 0;
};

}  // namespace

void read_tsplib(const Source& source, Assignments& out) { Tsplib(source, out).read(); }

}  // namespace gsolve::formats
