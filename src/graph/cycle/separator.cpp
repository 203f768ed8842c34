#include "graph/cycle/separator.hpp"

#include <array>

#include "graph/cycle/support.hpp"

namespace gsolve::lp {
namespace {

class CycleSeparator final : public Separator {
 public:
  explicit CycleSeparator(CycleGraph cycle)
      : cycle_(std::move(cycle)), is_tour_(cycle_.forced.size() == size()), is_inside_(size()) {
    index();
  }

  void separate(Separation& separation) override {
    const Support support = support_of(separation);
    if (!is_tour_) separate_ends(separation, support);
    const Bit root = cycle_.vertices[support.members[0][0]];
    for (const Vertices& set : find_subtours(support, is_tour_, separation.work)) {
      if (separation.is_full()) return;
      add_boundary(separation, set);
      separation.row.add(cycle_.vertices[set[0]], -2);
      separation.row.add(root, -2);
      separation.offer("subtour", -2, {});
    }
  }

  void strengthen(Separation& separation) override {
    const Support support = support_of(separation);
    for (const Blossom& blossom : find_blossoms(support, separation.work))
      offer_blossom(separation, support, blossom);
    if (!is_tour_) return;
    const Support shrunk = shrink_for_combs(support, separation.work);
    for (const Blossom& comb : find_blossoms(shrunk, separation.work))
      offer_comb(separation, shrunk, comb);
    const Params& params = *separation.context.params;
    // These ignore direction, so on arcs they cost more than they raise the bound.
    if (cycle_.is_directed || cycle_.edges.size() > params.densest_dominoes * size()) return;
    for (const DominoCut& cut : find_domino_cuts(shrunk, params.domino_cuts, separation.work))
      offer_dominoes(separation, shrunk, cut);
  }

  void forget(std::span<const Range> bounds) override {
    std::erase_if(cycle_.edges, [&](const relax::Edge& edge) {
      return !edge.chosen.is_negated && bounds[edge.chosen.column].is_zero();
    });
    index();
  }

 private:
  struct Neighbour {
    uint32_t vertex;
    Bit edge;
  };

  uint32_t size() const { return static_cast<uint32_t>(cycle_.vertices.size()); }

  void index() {
    neighbours_.assign(size(), {});
    for (const auto& [from, to, chosen] : cycle_.edges) {
      neighbours_[from].push_back({to, chosen});
      neighbours_[to].push_back({from, chosen});
    }
  }

  /// Node 0 is a forced vertex, or else one of the highest value.
  Support support_of(Separation& separation) const {
    const auto level = [&](uint32_t vertex) { return separation.value(cycle_.vertices[vertex]); };
    uint32_t root = cycle_.forced.empty() ? 0 : cycle_.forced[0];
    for (uint32_t vertex = 0; vertex < size() && cycle_.forced.empty(); ++vertex) {
      if (level(vertex) > level(root)) root = vertex;
    }
    const auto swapped = [root](uint32_t vertex) {
      return vertex == root ? 0 : vertex == 0 ? root : vertex;
    };
    Support support;
    for (uint32_t node = 0; node < size(); ++node) {
      support.members.push_back({swapped(node)});
      support.levels.push_back(std::min(level(swapped(node)), level(root)));
    }
    for (const auto& [from, to, chosen] : cycle_.edges) {
      if (const double value = separation.value(chosen); value > kTolerance)
        support.edges.push_back({swapped(from), swapped(to), value});
    }
    support.combine_edges();
    separation.work += cycle_.edges.size() + 40 * size();
    return support;
  }

  void add_between(Separation& separation, uint32_t a, uint32_t b, int weight) const {
    for (const auto& [vertex, edge] : neighbours_[a]) {
      if (vertex == b) separation.row.add(edge, weight);
    }
    separation.work += neighbours_[a].size();
  }

  /// Adds the edges that leave a set, or the same sum by way of the degrees if that is shorter.
  void add_boundary(Separation& separation, Vertices set) {
    for (const uint32_t vertex : set) is_inside_[vertex] = 1;
    if (2 * set.size() > size()) {
      set.clear();
      for (uint32_t vertex = 0; vertex < size(); ++vertex) {
        if ((is_inside_[vertex] ^= 1) != 0) set.push_back(vertex);
      }
    }
    size_t ends = 0;
    size_t inner_ends = 0;
    for (const uint32_t vertex : set) {
      ends += neighbours_[vertex].size();
      for (const Neighbour& neighbour : neighbours_[vertex])
        inner_ends += is_inside_[neighbour.vertex];
    }
    const bool is_by_degrees = inner_ends / 2 + (is_tour_ ? 0 : set.size()) <= ends - inner_ends;
    for (const uint32_t vertex : set) {
      for (const auto& [other, edge] : neighbours_[vertex]) {
        if (!is_by_degrees && is_inside_[other] == 0) separation.row.add(edge, 1);
        if (is_by_degrees && is_inside_[other] != 0 && other < vertex) separation.row.add(edge, -2);
      }
      if (!is_by_degrees) continue;
      separation.row.add(cycle_.vertices[vertex], 2);
      separation.row.add(cycle_.is_alone[vertex], -2);
    }
    for (const uint32_t vertex : set) is_inside_[vertex] = 0;
    separation.work += 2 * ends;
  }

  void separate_ends(Separation& separation, const Support& support) const {
    for (const auto& [from, to, value] : support.edges) {
      const uint32_t lower = support.levels[from] < support.levels[to] ? from : to;
      const uint32_t a = support.members[lower][0];
      const uint32_t b = support.members[from ^ to ^ lower][0];
      const int most = cycle_.may_double(a, b) ? 2 : 1;
      if (value <= most * support.levels[lower] + kLeastViolation) continue;
      add_between(separation, a, b, 1);
      separation.row.add(cycle_.vertices[a], -most);
      separation.offer("edge end", {}, 0);
    }
  }

  void offer_blossom(Separation& separation, const Support& support, const Blossom& blossom) {
    const auto vertex = [&](uint32_t node) { return support.members[node][0]; };
    const auto may_double = [&](const auto& tooth) {
      return cycle_.may_double(vertex(tooth.from), vertex(tooth.to));
    };
    if (separation.is_full() || std::ranges::any_of(blossom.teeth, may_double)) return;
    add_boundary(separation, support.vertices_of(blossom.handle));
    for (const auto& tooth : blossom.teeth)
      add_between(separation, vertex(tooth.from), vertex(tooth.to), -2);
    separation.offer("blossom", 1 - std::ssize(blossom.teeth), {});
  }

  // A tooth that the tour crosses only twice has an edge across the handle's boundary, and no two
  // teeth share one. So the sum is at least three a tooth, and it is even.
  void offer_comb(Separation& separation, const Support& shrunk, const Blossom& comb) {
    const auto is_edge = [&](const auto& tooth) {
      return shrunk.members[tooth.from].size() + shrunk.members[tooth.to].size() == 2;
    };
    if (separation.is_full() || std::ranges::all_of(comb.teeth, is_edge)) return;
    add_boundary(separation, shrunk.vertices_of(comb.handle));
    for (const auto& tooth : comb.teeth)
      add_boundary(separation, shrunk.vertices_of(std::array{tooth.from, tooth.to}));
    separation.offer("comb", 3 * std::ssize(comb.teeth) + 1, {});
  }

  // An edge counts once if the handle and the dominoes' joins have it an odd number of times. That
  // is their sum, less two for each pair.
  void offer_dominoes(Separation& separation, const Support& shrunk, const DominoCut& cut) {
    std::vector<std::tuple<uint32_t, uint32_t, Bit>> joins;
    for (const auto& [first, second] : cut.dominoes) {
      Vertices both = shrunk.vertices_of(first);
      for (const uint32_t vertex : both) is_inside_[vertex] = 1;
      for (const uint32_t vertex : shrunk.vertices_of(second)) {
        both.push_back(vertex);
        for (const auto& [other, edge] : neighbours_[vertex]) {
          if (is_inside_[other] != 0)
            joins.emplace_back(std::min(vertex, other), std::max(vertex, other), edge);
        }
      }
      add_boundary(separation, std::move(both));
    }
    const Vertices handle = cut.handle.empty() ? Vertices() : shrunk.vertices_of(cut.handle);
    add_boundary(separation, handle);
    std::ranges::sort(joins);
    for (const uint32_t vertex : handle) is_inside_[vertex] = 1;
    for (size_t first = 0, end = 0; first < joins.size(); first = end) {
      const auto [a, b, edge] = joins[first];
      while (end < joins.size() && joins[end] == joins[first]) ++end;
      const auto times = static_cast<int64_t>(end - first);
      separation.row.add(edge, 2 * (times - (times + (is_inside_[a] ^ is_inside_[b])) / 2));
    }
    for (const uint32_t vertex : handle) is_inside_[vertex] = 0;
    separation.work += 20 * joins.size();
    separation.offer("domino parity", 3 * std::ssize(cut.dominoes) + 1, {});
  }

  CycleGraph cycle_;
  bool is_tour_;
  std::vector<std::vector<Neighbour>> neighbours_;
  std::vector<uint8_t> is_inside_;
};

}  // namespace

std::unique_ptr<Separator> make_cycle_separator(CycleGraph cycle) {
  return std::make_unique<CycleSeparator>(std::move(cycle));
}

}  // namespace gsolve::lp
