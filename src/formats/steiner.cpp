#include <algorithm>
#include <map>

#include "formats/lines.hpp"
#include "formats/readers.hpp"
#include "support/error.hpp"

namespace gsolve::formats {
namespace {

class Steiner {
 public:
  Steiner(const Source& source, Assignments& out) : lines_(source), out_(out) {}

  void read() {
    for (Words words; !(words = lines_.next()).empty();) {
      out_.budget.poll();
      drop_remark(words);
      if (words.empty()) continue;
      const std::string key = in_capitals(words[0].text());
      if (key == "EOF") break;
      if (key == "SECTION") {
        open(words);
      } else if (key == "END") {
        section_.clear();
      } else if (key != "33D32945" && key != "REMARK" && !is_skipped()) {
        take(key, words);
      }
    }
    const Span nodes = count_line("NODES");
    require_count("EDGES", std::ssize(ends_) / 2);
    // Some files with prizes count their root among the terminals, and some do not.
    const bool counts_root = integer_at(count_line("TERMINALS"), "a count") != listed_;
    require_count("TERMINALS", listed_ + (counts_root ? fixed_roots_ : 0));
    for (const Span& root : roots_) {
      if (std::ranges::count(terminals_, node(root)) == 0)
        throw Error(root, "the root must be one of the terminals").note("add a `T` line for it");
    }
    if (!vertex_weights_.empty() && vertex_weights_.size() != static_cast<size_t>(n_))
      throw Error(nodes, cat("this says ", n_, ", but the file has ",
                             counted(vertex_weights_.size(), "`NW` line")));
    if (!weights_.empty() || ends_.empty())
      out_.list("weight", count_line("EDGES"), std::move(weights_));
    out_.graph(nodes, n_, std::move(ends_));
    if (scores_.empty() || !terminals_.empty())
      out_.list("terminal", count_line("TERMINALS"), std::move(terminals_));
    add_essential("score", std::move(scores_));
    add_essential("prize", std::move(prizes_));
    add_essential("vertex_weight", std::move(vertex_weights_));
    if (std::ssize(points_) != n_) return;
    std::vector<Point> points;
    points.reserve(points_.size());
    for (const auto& [node, point] : points_) points.push_back(point);
    out_.positions(nodes, points);
  }

 private:
  static void drop_remark(Words& words) {
    const auto has_mark = [](const Span& word) {
      return word.text().find('#') != std::string_view::npos;
    };
    const auto first = std::ranges::find_if(words, has_mark);
    if (first == words.end()) return;
    first->end = first->begin + static_cast<uint32_t>(first->text().find('#'));
    words.erase(first->text().empty() ? first : first + 1, words.end());
  }

  void add_essential(const std::string& name, Decimals values) {
    if (values.empty()) return;
    out_.list(name, count_line("NODES"), std::move(values));
    out_.imported().essentials.push_back(name);
  }

  /// A node that has no such line has 0.
  void read_value(Decimals& values, const Words& words) {
    require_words(words, 3, cat(words[0].text(), " NODE VALUE"));
    const int64_t own = node(words[1]);
    if (values.empty()) values = Decimals(n_);
    values.set(own - 1, number_at(words[2], "a node's value"));
    ++listed_;
  }

  /// These say nothing of the problem.
  bool is_skipped() const {
    constexpr std::string_view kSections[] = {"COMMENT", "COMMENTS", "TREE", "DRAWING"};
    return std::ranges::count(kSections, section_) > 0;
  }

  void open(const Words& words) {
    section_ = words.size() > 1 ? in_capitals(words[1].text()) : "";
    if (is_skipped() || section_ == "GRAPH" || section_ == "TERMINALS" ||
        section_ == "COORDINATES" || section_ == "NODEWEIGHTS")
      return;
    const Span line = words[0].through(words.back());
    throw Error(line,
                cat(code(line.text()), " changes the problem, and gsolve has no data for it"));
  }

  void take(const std::string& key, const Words& words) {
    if (key == "NODES" || key == "EDGES" || key == "TERMINALS") {
      require_words(words, 2, cat(words[0].text(), " COUNT"));
      const int64_t count = integer_at(words[1], "a count", 0);
      out_.admit(words[1], count);
      if (!counts_.emplace(key, words[1]).second)
        throw Error(words[0], cat(code(words[0].text()), " is given twice"));
      if (key == "NODES") n_ = count;
    } else if (key == "E") {
      // Where only the nodes have weights, no edge has one.
      const bool has_weight = ends_.empty() ? words.size() != 3 : !weights_.empty();
      require_words(words, has_weight ? 4 : 3, has_weight ? "E FROM TO WEIGHT" : "E FROM TO");
      ends_.insert(ends_.end(), {node(words[1]), node(words[2])});
      if (has_weight) weights_.push_back(number_at(words[3], "a weight"));
    } else if (key == "TP" || (key == "T" && words.size() == 3)) {
      read_value(key == "T" ? scores_ : prizes_, words);
    } else if (key == "T" || key == "ROOTP") {
      require_words(words, 2, cat(words[0].text(), " NODE"));
      terminals_.push_back(node(words[1]));
      ++(key == "T" ? listed_ : fixed_roots_);
    } else if (key == "NW") {
      require_words(words, 2, "NW WEIGHT");
      vertex_weights_.push_back(number_at(words[1], "a weight"));
    } else if (key == "ROOT") {
      require_words(words, 2, "Root NODE");
      roots_.push_back(words[1]);
    } else if (key == "DD") {
      require_words(words, 4, "DD NODE X Y");
      points_[node(words[1])] = {coordinate_at(words[2]), coordinate_at(words[3]), 0};
    } else if (section_ != "COORDINATES") {
      throw Error(words[0], cat("gsolve cannot read a line of the kind ", code(words[0].text())))
          .note(
              "it reads undirected Steiner problems: `E`, `T`, `TP`, `Root`, `RootP`, `NW` and "
              "`DD`");
    }
    out_.admit(words[0], std::max(std::ssize(ends_), std::ssize(terminals_)));
  }

  int64_t node(const Span& word) const {
    if (!counts_.contains("NODES")) throw Error(word, "`Nodes` must come before the first node");
    return integer_at(word, "a node's number", 1, n_);
  }

  Span count_line(const std::string& key) const {
    if (counts_.contains(key)) return counts_.at(key);
    throw Error(lines_.end(), cat("the file has no ", code(key), " line; is it cut off?"));
  }

  void require_count(const std::string& key, int64_t found) const {
    const Span claim = count_line(key);
    if (integer_at(claim, "a count") != found)
      throw Error(claim, cat("this says ", claim.text(), ", but the file lists ", found));
  }

  Lines lines_;
  Assignments& out_;
  std::string section_;
  std::map<std::string, Span> counts_;
  int64_t n_ = 0;
  std::vector<int64_t> ends_;
  Decimals weights_;
  Decimals scores_;
  Decimals prizes_;
  Decimals vertex_weights_;
  /// The lines of terminals, and those of the roots of problems with prizes.
  int64_t listed_ = 0;
  int64_t fixed_roots_ = 0;
  std::vector<int64_t> terminals_;
  std::vector<Span> roots_;
  std::map<int64_t, Point> points_;
};

}  // namespace

void read_steiner(const Source& source, Assignments& out) { Steiner(source, out).read(); }

}  // namespace gsolve::formats
