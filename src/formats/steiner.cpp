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
      const std::string key = in_capitals(words[0].text());
      if (key == "EOF") break;
      if (key == "SECTION") {
        open(words);
      } else if (key == "END") {
        section_.clear();
      } else if (key != "33D32945" && !key.starts_with('#') && !is_skipped()) {
        take(key, words);
      }
    }
    const Span nodes = count_line("NODES");
    require_count("EDGES", weights_.size());
    require_count("TERMINALS", terminals_.size());
    for (const Span& root : roots_) {
      if (std::ranges::count(terminals_, node(root)) == 0)
        throw Error(root, "the root must be one of the terminals").note("add a `T` line for it");
    }
    out_.graph(nodes, n_, std::move(ends_));
    out_.list("weight", count_line("EDGES"), std::move(weights_));
    out_.list("terminal", count_line("TERMINALS"), std::move(terminals_));
    if (std::ssize(points_) != n_) return;
    std::vector<Point> points;
    points.reserve(points_.size());
    for (const auto& [node, point] : points_) points.push_back(point);
    out_.positions(nodes, points);
  }

 private:
  /// These say nothing of the problem.
  bool is_skipped() const {
    constexpr std::string_view kSections[] = {"COMMENT", "COMMENTS", "TREE", "DRAWING"};
    return std::ranges::count(kSections, section_) > 0;
  }

  void open(const Words& words) {
    section_ = words.size() > 1 ? in_capitals(words[1].text()) : "";
    if (is_skipped() || section_ == "GRAPH" || section_ == "TERMINALS" || section_ == "COORDINATES")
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
      require_words(words, 4, "E FROM TO WEIGHT");
      ends_.insert(ends_.end(), {node(words[1]), node(words[2])});
      weights_.push_back(integer_at(words[3], "a weight"));
    } else if (key == "T") {
      require_words(words, 2, "T NODE");
      terminals_.push_back(node(words[1]));
    } else if (key == "ROOT") {
      require_words(words, 2, "Root NODE");
      roots_.push_back(words[1]);
    } else if (key == "DD") {
      require_words(words, 4, "DD NODE X Y");
      points_[node(words[1])] = {coordinate_at(words[2]), coordinate_at(words[3]), 0};
    } else if (section_ != "COORDINATES") {
      throw Error(words[0], cat("gsolve cannot read a line of the kind ", code(words[0].text())))
          .note("it reads undirected Steiner problems: `Nodes`, `Edges`, `E`, `Terminals` and `T`");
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
  std::vector<int64_t> weights_;
  std::vector<int64_t> terminals_;
  std::vector<Span> roots_;
  std::map<int64_t, Point> points_;
};

}  // namespace

void read_steiner(const Source& source, Assignments& out) { Steiner(source, out).read(); }

}  // namespace gsolve::formats
