#include "formats/readers.hpp"
#include "support/error.hpp"

namespace gsolve::formats {
namespace {

class DimacsGraph {
 public:
  DimacsGraph(const Source& source, Assignments& out) : lines_(source), out_(out) {}

  void read() {
    read_header();
    for (Words words; !(words = next()).empty();) {
      // PACE leaves out the `e`.
      const std::string key = is_pace_ ? "E" : in_capitals(words[0].text());
      if (key == "E") {
        read_edge(words);
      } else if (key == "N") {
        require_words(words, 3, "n NODE VALUE");
        // The specification's default.
        while (scores_.size() < static_cast<size_t>(n_)) scores_.push_back({1});
        scores_.set(node(words[1]) - 1, number_at(words[2], "a node's value"));
      } else if (key == "V") {
        if (words.size() < 2) require_words(words, 3, "v X Y");
        points_.push_back(
            {coordinate_at(words[1]), words.size() > 2 ? coordinate_at(words[2]) : 0, 0});
      } else if (key != "D" && key != "X") {
        // Those two say how the graph was made, and its edges are listed all the same.
        require_words(words, 0, "e FROM TO");
      }
    }
    check_count();
    const Span span = header_[0].through(header_[3]);
    if (!weights_.empty()) out_.list("weight", span, std::move(weights_));
    if (!scores_.empty()) out_.list("score", span, std::move(scores_));
    if (n_ > 0 && std::ssize(points_) == n_) out_.positions(span, points_);
    out_.graph(span, n_, std::move(ends_));
  }

 private:
  Words next() {
    Words words;
    do {
      out_.budget.poll();
    } while (!(words = lines_.next()).empty() && is_dimacs_comment(words));
    return words;
  }

  int64_t node(const Span& word) const { return integer_at(word, "a node's number", 1, n_); }

  void read_header() {
    header_ = next();
    if (header_.empty() || in_capitals(header_[0].text()) != "P")
      throw Error(header_.empty() ? lines_.end() : header_[0], "expected `p edge NODES EDGES`");
    require_words(header_, 4, "p edge NODES EDGES");
    const std::string kind = in_capitals(header_[1].text());
    if (kind != "EDGE" && kind != "EDGES" && kind != "COL" && kind != "TW") {
      throw Error(header_[1],
                  cat("gsolve cannot read a DIMACS file of the kind ", code(header_[1].text())))
          .note("it reads undirected graphs: `p edge`");
    }
    is_pace_ = kind == "TW";
    n_ = integer_at(header_[2], "a number of nodes", 0);
    m_ = integer_at(header_[3], "a number of edges", 0);
    out_.admit(header_[2], n_);
    out_.admit(header_[3], m_, 2);
  }

  /// If the first edge has a weight, each must.
  void read_edge(const Words& words) {
    const size_t first = is_pace_ ? 0 : 1;
    const bool has_weight = !is_pace_ && (ends_.empty() ? words.size() == 4 : !weights_.empty());
    require_words(words, first + (has_weight ? 3 : 2),
                  is_pace_     ? "FROM TO"
                  : has_weight ? "e FROM TO WEIGHT"
                               : "e FROM TO");
    if (std::ssize(ends_) == 2 * m_)
      throw Error(words[0],
                  cat("this is one more than the ", counted(m_, "edge"), " of the `p` line"));
    ends_.insert(ends_.end(), {node(words[first]), node(words[first + 1])});
    if (has_weight) weights_.push_back(number_at(words[3], "a weight"));
  }

  void check_count() {
    const std::string mismatch =
        cat("this says ", m_, ", but the file lists ", counted(ends_.size() / 2, "edge"));
    if (std::ssize(ends_) == m_ && m_ > 0) {
      out_.note(header_[3], mismatch + "; taking it to count each from both ends");
    } else if (std::ssize(ends_) != 2 * m_) {
      throw Error(header_[3], mismatch + "; is it cut off?");
    }
  }

  Lines lines_;
  Assignments& out_;
  Words header_;
  bool is_pace_ = false;
  int64_t n_ = 0;
  int64_t m_ = 0;
  std::vector<int64_t> ends_;
  Decimals weights_;
  Decimals scores_;
  std::vector<Point> points_;
};

}  // namespace

void read_dimacs_graph(const Source& source, Assignments& out) { DimacsGraph(source, out).read(); }

}  // namespace gsolve::formats
