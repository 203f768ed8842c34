#include <utility>

#include "graph/shapes.hpp"
#include "harness/notation.hpp"
#include "weighted/weighted_model.hpp"

namespace gsolve::test {
namespace {

using Ends = std::pair<size_t, size_t>;

constexpr size_t kGridWidth = 3;

bool has_shape(const SmallGraph& graph, const Chosen& chosen) {
  const std::string_view kind = graph.kind;
  if (kind == "hcp" || kind == "circuit") return is_directed_cycle(chosen);
  if (kind == "subcircuit") return chosen.size() != 1 && is_directed_cycle(chosen);
  if (kind == "cycle") return is_undirected_cycle(chosen);
  if (kind == "tree") return is_tree(chosen);
  if (kind == "scc_d") return is_strongly_connected(chosen);
  if (kind == "acyclic") return is_acyclic(chosen);
  if (kind == "path") return is_path(chosen, 0, graph.size - 1);
  return is_connected(chosen);
}

/// Tries every set of edges that the degrees allow, with every set of further vertices.
class Enumeration {
 public:
  explicit Enumeration(const SmallGraph& graph)
      : graph_(graph),
        is_thin_(graph.has_successors() || graph.kind == "hcp" || graph.kind == "cycle" ||
                 graph.kind == "path"),
        row_(graph.bits()),
        degrees_(graph.size),
        leaving_(graph.size),
        last_edges_(graph.size) {
    for (size_t edge = 0; edge < graph.edges.size(); ++edge)
      last_edges_[graph.edges[edge].first] = last_edges_[graph.edges[edge].second] = edge;
    choose(0);
  }

  Rows rows;

 private:
  void choose(size_t edge) {
    if (edge == graph_.edges.size()) return add_vertices();
    const auto [from, to] = graph_.edges[edge];
    for (const int taken : {0, 1}) {
      row_[graph_.size + edge] = taken;
      if (taken == 1) chosen_.arcs.emplace_back(from, to);
      degrees_[from] += taken;
      degrees_[to] += taken;
      leaving_[from] += taken;
      if (may_go_on(from, edge) && may_go_on(to, edge)) choose(edge + 1);
    }
    chosen_.arcs.pop_back();
    --leaving_[from];
    --degrees_[from];
    --degrees_[to];
  }

  bool may_go_on(size_t vertex, size_t edge) const {
    const bool is_dead_end =
        graph_.kind != "path" && last_edges_[vertex] == edge && degrees_[vertex] == 1;
    const bool forks = leaving_[vertex] > 1 || degrees_[vertex] - leaving_[vertex] > 1;
    return !is_thin_ ||
           (degrees_[vertex] <= 2 && !is_dead_end && (!forks || graph_.kind == "cycle"));
  }

  void add_vertices() {
    uint32_t needed = graph_.forced;
    for (const auto& [from, to] : chosen_.arcs) needed |= 1U << from | 1U << to;
    const uint32_t spare =
        is_thin_ && !chosen_.arcs.empty() ? 0 : ((1U << graph_.size) - 1) & ~needed;
    for (uint32_t more = spare;; more = (more - 1) & spare) {
      chosen_.vertices = needed | more;
      for (size_t vertex = 0; vertex < graph_.size; ++vertex)
        row_[vertex] = chosen_.has(vertex) ? 1 : 0;
      if (has_shape(graph_, with_grid_edges())) rows.insert(row_);
      if (more == 0) return;
    }
  }

  Chosen with_grid_edges() const {
    Chosen all = chosen_;
    for (size_t cell = 0; cell < graph_.size && graph_.kind == "scc_grid"; ++cell) {
      if (all.has(cell) && all.has(cell + kGridWidth))
        all.arcs.emplace_back(cell, cell + kGridWidth);
      if (all.has(cell) && all.has(cell + 1) && (cell + 1) % kGridWidth != 0)
        all.arcs.emplace_back(cell, cell + 1);
    }
    return all;
  }

  const SmallGraph& graph_;
  bool is_thin_;
  Row row_;
  Chosen chosen_;
  std::vector<int> degrees_;
  std::vector<int> leaving_;
  std::vector<size_t> last_edges_;
};

void add_opposites(SmallGraph& graph) {
  for (const auto& [from, to] : std::vector(graph.edges)) graph.edges.emplace_back(to, from);
}

void sort_and_deduplicate(std::vector<Ends>& edges) {
  std::ranges::sort(edges, {}, [](Ends ends) {
    return std::pair(Ends(std::minmax(ends.first, ends.second)), ends);
  });
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  std::erase_if(edges, [](Ends ends) { return ends.first == ends.second; });
}

}  // namespace

std::span<const std::string_view> graph_kinds() {
  static constexpr std::string_view kKinds[] = {"circuit", "subcircuit", "hcp", "cycle",
                                                "path",    "tree",       "scc", "scc_grid",
                                                "scc_d",   "acyclic"};
  return kKinds;
}

SmallGraph SmallGraph::random(Random& random, std::string_view kind) {
  SmallGraph graph{kind,
                   kind == "scc_grid" ? kGridWidth * random.between(2, 4) : random.between(3, 6)};
  const bool has_arcs = graph.has_successors() || kind == "hcp" || kind == "path";
  const bool is_paired = has_arcs && !random.one_in(3);
  const size_t count = kind == "scc_grid"             ? 0
                       : is_paired || kind == "cycle" ? 12
                       : has_arcs                     ? 18
                                                      : random.between(4, 9);
  for (size_t i = 0; i < count; ++i) {
    // A ring first, so that most graphs have solutions.
    const bool is_on_ring = i < graph.size && !random.one_in(10);
    graph.edges.emplace_back(is_on_ring ? i : random.below(graph.size),
                             is_on_ring ? (i + 1) % graph.size : random.below(graph.size));
  }
  if (is_paired) add_opposites(graph);
  if (is_paired && random.one_in(4))
    graph.edges.erase(graph.edges.begin() + random.between(0, count - 1));
  if (graph.has_successors() || is_paired || !random.one_in(4)) sort_and_deduplicate(graph.edges);
  const size_t odds = kind == "circuit" ? 1 : random.pick<size_t>({1, 2, 3, 5, 1000});
  for (size_t vertex = 0; vertex < graph.size; ++vertex)
    graph.forced |= (random.one_in(odds) ? 1U : 0U) << vertex;
  return graph;
}

SmallGraph SmallGraph::roomy_cycle(Random& random, std::string_view kind) {
  // Two odd rings, joined by paths. Half of each ring with all of each path is no tour.
  const size_t ring = random.pick<size_t>({3, 3, 5});
  SmallGraph graph{kind, 2 * ring};
  for (size_t i = 0; i < ring; ++i) {
    graph.edges.emplace_back(i, (i + 1) % ring);
    graph.edges.emplace_back(ring + i, ring + (i + 1) % ring);
    size_t at = i;
    for (int64_t inner = random.between(0, ring == 3 ? 3 : 1); inner > 0; --inner) {
      const size_t added = graph.size++;
      graph.edges.emplace_back(std::exchange(at, added), added);
    }
    graph.edges.emplace_back(at, ring + i);
  }
  for (int extra = 0; extra < 8; ++extra)
    graph.edges.emplace_back(random.below(graph.size), random.below(graph.size));
  if (kind != "cycle") add_opposites(graph);
  sort_and_deduplicate(graph.edges);
  graph.forced = kind != "circuit" && random.one_in(3) ? 1 : (1U << graph.size) - 1;
  return graph;
}

std::string SmallGraph::text() const {
  std::vector<std::string> listed;
  std::vector<std::vector<size_t>> successors(size);
  for (size_t vertex = 0; vertex < size; ++vertex) successors[vertex] = {vertex + 1};
  for (const auto& [from, to] : edges) {
    listed.push_back(cat("(", from + 1, ", ", to + 1, ")"));
    successors[from].push_back(to + 1);
  }
  std::string text = cat("let n = ", size, ";\nlet ends = ", list_of(listed), ";\n");
  if (has_successors()) {
    listed.clear();
    for (const std::vector<size_t>& values : successors)
      listed.push_back(cat("new_var(", set_of(values), ")"));
    text += cat("let next = ", list_of(listed), ";\n", kind, "(next);\n",
                "let bit = [next[i] #!= i : i in 1..n] ++ [next[i] #= j : (i, j) in ends];\n");
  } else if (kind == "scc_grid") {
    text += cat("var cell[1..", size / kGridWidth, ", 1..", kGridWidth,
                "] :: bool;\nscc_grid(cell);\nlet bit = flatten(cell);\n");
  } else {
    text += cat(
        "var bit[1..", bits(), "] :: bool;\n", kind,
        "([(v, bit[v]) : v in 1..n], [(u, v, bit[n + e]) : (e, (u, v)) in zip(1..len(ends), ends)]",
        kind == "path" ? ", 1, n" : "", ");\n");
  }
  for (size_t vertex = 0; vertex < size; ++vertex) {
    if ((forced >> vertex & 1) != 0) text += cat("bit[", vertex + 1, "];\n");
  }
  return text;
}

Rows SmallGraph::solutions() const { return Enumeration(*this).rows; }

}  // namespace gsolve::test
