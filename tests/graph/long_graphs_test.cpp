// Graph constraints on up to 20 vertices, where position counters are wide. Most of each graph is
// fixed, so brute force stays cheap.

#include <doctest/doctest.h>

#include "graph/shapes.hpp"
#include "harness/brute_force.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"

namespace gsolve::test {
namespace {

/// A ring cut into stretches. Each has one Boolean for all its arcs, and links with Booleans of
/// their own join the stretches' ends, so cycles of many lengths can form.
class Ring {
 public:
  Ring(Random& random, size_t size) : size_(size), vertex_bits_(size, kAlways) {
    Row order = range(0, static_cast<int64_t>(size) - 1);
    for (size_t i = 1; i < size; ++i) std::swap(order[i], order[random.below(i + 1)]);
    std::set<size_t> cuts = {0, size};
    while (cuts.size() < std::min<size_t>(4, size + 1)) cuts.insert(random.below(size));
    for (auto cut = cuts.begin(); *cut != size; ++cut) {
      const size_t end = *std::next(cut);
      const size_t bit = random.one_in(2) ? kAlways : bits_++;
      for (size_t i = *cut; i < end; ++i) {
        vertex_bits_[order[i]] = bit;
        if (i > *cut) arcs_.push_back({size_t(order[i - 1]), size_t(order[i]), bit});
      }
      heads_.push_back(order[*cut]);
      tails_.push_back(order[end - 1]);
    }
    for (const size_t tail : tails_) {
      for (const size_t head : heads_) {
        if (!random.one_in(5)) arcs_.push_back({tail, head, bits_++});
      }
    }
  }

  const Row& heads() const { return heads_; }
  const Row& tails() const { return tails_; }
  std::vector<Row> domains() const { return std::vector<Row>(bits_, {0, 1}); }

  /// Declares `b`, `vs` and `es`.
  std::string declarations() const {
    const auto term = [](size_t bit) { return bit == kAlways ? "1" : cat("b[", bit + 1, "]"); };
    std::vector<std::string> vertices;
    std::vector<std::string> arcs;
    vertices.reserve(size_);
    arcs.reserve(arcs_.size());
    for (size_t v = 0; v < size_; ++v)
      vertices.push_back(cat("(", v, ", ", term(vertex_bits_[v]), ")"));
    for (const auto& [from, to, bit] : arcs_)
      arcs.push_back(cat("(", from, ", ", to, ", ", term(bit), ")"));
    return cat("var b[1..", bits_, "] :: bool;\nlet vs = ", list_of(vertices),
               ";\nlet es = ", list_of(arcs), ";\n");
  }

  /// Empty if a chosen arc lacks an end.
  std::optional<Chosen> chosen(const Row& row) const {
    const auto holds = [&](size_t bit) { return bit == kAlways || row[bit] != 0; };
    Chosen graph;
    for (size_t v = 0; v < size_; ++v) graph.vertices |= holds(vertex_bits_[v]) ? 1U << v : 0;
    for (const auto& [from, to, bit] : arcs_) {
      if (!holds(bit)) continue;
      if (!graph.has(from) || !graph.has(to)) return std::nullopt;
      graph.arcs.emplace_back(from, to);
    }
    return graph;
  }

 private:
  static constexpr size_t kAlways = SIZE_MAX;
  struct Arc {
    size_t from;
    size_t to;
    size_t bit;
  };

  size_t size_;
  size_t bits_ = 0;
  std::vector<size_t> vertex_bits_;
  std::vector<Arc> arcs_;
  Row heads_;
  Row tails_;
};

TEST_CASE("graph constraints: long cycles and deep trees match brute force") {
  constexpr std::pair<const char*, bool (*)(const Chosen&)> kShapes[] = {
      {"hcp", is_directed_cycle},       {"cycle", is_undirected_cycle}, {"scc", is_connected},
      {"scc_d", is_strongly_connected}, {"acyclic", is_acyclic},        {"tree", is_tree}};
  for (const auto& shape : kShapes) {
    size_t cases = 0;
    for_each_case(12, [&](Random& random) {
      const Ring ring(random, 9 + cases++ % 12);
      const Rows expected = assignments_where(ring.domains(), [&](const Row& row) {
        const auto graph = ring.chosen(row);
        return graph && shape.second(*graph);
      });
      check_solutions(cat(ring.declarations(), shape.first, "(vs, es);"), expected,
                      graph_settings());
    });
  }
}

TEST_CASE("graph constraints: paths with known or variable ends match brute force") {
  for_each_case(60, [](Random& random) {
    const int64_t size = random.one_in(2) ? random.between(1, 5) : random.between(9, 20);
    const Ring ring(random, size);
    std::string model = ring.declarations();
    std::vector<Row> domains = ring.domains();
    for (const auto& [name, likely] : {std::pair("s", ring.heads()), {"t", ring.tails()}}) {
      Row values = {random.pick(likely)};
      if (random.one_in(2)) {
        model += cat("let ", name, " = ", values[0], ";\n");
      } else {
        // The last value is no vertex.
        values.insert(values.end(), {random.pick(likely), random.between(0, size - 1), size});
        model += cat("var ", name, " :: ", set_of(values), ";\n");
      }
      domains.push_back(values);
    }
    const Rows expected = assignments_where(domains, [&](const Row& row) {
      const auto graph = ring.chosen(row);
      return graph && is_path(*graph, row[row.size() - 2], row.back());
    });
    check_solutions(model + "path(vs, es, s, t);\nshow b, s, t;", expected, graph_settings());
  });
}

}  // namespace
}  // namespace gsolve::test
