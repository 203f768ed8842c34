// In the dual of a planar support, a domino is three paths between two faces, and a cut is a cycle
// with an odd number of dominoes (Cook, Espinoza and Goycoolea, 2007).

#include <algorithm>
#include <cmath>
#include <queue>
#include <set>
#include <utility>

#include "graph/common/embedding.hpp"
#include "graph/cycle/support.hpp"

namespace gsolve::lp {
namespace {

constexpr uint32_t kNone = UINT32_MAX;
/// A cut whose weight is no less is violated by too little.
constexpr double kHeaviest = 0.97;

/// Drops light edges until the rest can be drawn with no crossing.
graph::Embedding flatten(Support& support, uint64_t& work) {
  std::ranges::stable_sort(support.edges, std::greater(), &Support::Edge::value);
  std::vector<graph::Ends> ends;
  ends.reserve(support.edges.size());
  for (const Support::Edge& edge : support.edges) ends.emplace_back(edge.from, edge.to);
  const auto embed = [&](size_t count) {
    work += 400 * (count + support.size());
    return graph::embed_in_plane(support.size(), std::span(ends).first(count));
  };
  for (size_t planar = 0;;) {
    if (std::optional<graph::Embedding> embedding = embed(ends.size()))
      return std::move(*embedding);
    for (size_t crossed = ends.size(); crossed - planar > 1;) {
      const size_t middle = (planar + crossed) / 2;
      (embed(middle) ? planar : crossed) = middle;
    }
    ends.erase(ends.begin() + static_cast<ptrdiff_t>(planar));
    support.edges.erase(support.edges.begin() + static_cast<ptrdiff_t>(planar));
  }
}

/// Dijkstra's search, which costs only as much as it reaches.
class Paths {
 public:
  explicit Paths(size_t size) : distances(size, INFINITY), ways_in(size) {}

  /// `steps(node, step)` calls `step(next, length, way)`. It ends at the goal, or at the limit.
  template <typename Steps>
  void search(uint32_t start, uint32_t goal, double limit, Steps steps) {
    for (const uint32_t node : reached) distances[node] = INFINITY;
    reached.assign(1, start);
    heap_.assign(1, {distances[start] = 0, start});
    while (!heap_.empty() && heap_[0].second != goal) {
      std::ranges::pop_heap(heap_, std::greater());
      const auto [distance, node] = heap_.back();
      heap_.pop_back();
      if (distance > distances[node]) continue;
      steps(node, [&, base = distance](uint32_t next, double length, uint32_t way) {
        work += 4;
        const double further = base + std::max(length, 0.0);
        if (further >= std::min(distances[next], limit)) return;
        if (std::exchange(distances[next], further) == INFINITY) reached.push_back(next);
        ways_in[next] = way;
        heap_.emplace_back(further, next);
        std::ranges::push_heap(heap_, std::greater());
        work += 12;
      });
    }
  }

  std::vector<double> distances;
  std::vector<uint32_t> ways_in;
  std::vector<uint32_t> reached;
  uint64_t work = 0;

 private:
  std::vector<std::pair<double, uint32_t>> heap_;
};

/// A side is an edge of the support, as crossed from one of its two faces.
class DominoFinder {
 public:
  DominoFinder(Support support, uint64_t& work)
      : support_(std::move(support)),
        embedding_(flatten(support_, work)),
        incidence_(support_.incidence()),
        sides_(embedding_.face_count),
        links_(embedding_.face_count),
        flows_(embedding_.faces.size()),
        potentials_(embedding_.face_count),
        paths_(2 * size_t{embedding_.face_count}),
        work_(work) {
    for (uint32_t side = 0; side < embedding_.faces.size(); ++side)
      sides_[embedding_.faces[side]].push_back(side);
  }

  std::vector<DominoCut> run(size_t most) {
    for (uint32_t face = 0; face < embedding_.face_count; ++face) link(face);
    std::set<std::pair<double, std::vector<uint32_t>>> cycles;
    for (uint32_t face = 0; face < embedding_.face_count; ++face) {
      if (auto cycle = odd_cycle(face)) cycles.insert(std::move(*cycle));
    }
    std::vector<DominoCut> cuts;
    for (const auto& [weight, ways] : cycles) {
      if (cuts.size() == most) break;
      if (std::optional<DominoCut> cut = cut_of(ways)) cuts.push_back(std::move(*cut));
    }
    work_ += paths_.work;
    return cuts;
  }

 private:
  /// Three paths between two faces, and by how much their length passes 3.
  struct Theta {
    uint32_t start;
    uint32_t end;
    double weight;
    std::vector<uint32_t> sides;
  };

  uint32_t beyond(uint32_t side) const { return embedding_.faces[side ^ 1]; }
  double length(uint32_t side) const { return support_.edges[side / 2].value; }

  void link(uint32_t start) {
    constexpr double kLongest = 3 + kHeaviest;
    // No two of the paths together are shorter than 2.
    paths_.search(start, kNone, kLongest - 2, [this](uint32_t face, auto step) {
      for (const uint32_t side : sides_[face]) step(beyond(side), length(side), side);
    });
    const std::vector<double> distances = paths_.distances;
    const std::vector<uint32_t> ways_in = paths_.ways_in;
    for (const uint32_t end : std::vector(paths_.reached)) {
      if (end <= start || 3 * distances[end] >= kLongest) continue;
      Theta theta{start, end, distances[end], {}};
      push_flow(theta, ways_in);
      for (uint32_t face = 0; face < potentials_.size(); ++face)
        potentials_[face] = std::min(distances[face], distances[end]);
      const bool is_short = add_path(theta, (kLongest - theta.weight) / 2) &&
                            add_path(theta, kLongest - theta.weight);
      std::erase_if(theta.sides,
                    [this](uint32_t side) { return std::exchange(flows_[side], 0) == 0; });
      work_ += 3 * potentials_.size();
      if (!is_short) continue;
      theta.weight = std::max(theta.weight - 3, 0.0);
      links_[start].push_back(thetas_.size());
      links_[end].push_back(thetas_.size());
      thetas_.push_back(std::move(theta));
    }
  }

  /// One more unit of a flow of least cost.
  bool add_path(Theta& theta, double longest) {
    paths_.search(
        theta.start, theta.end, longest - potentials_[theta.end], [this](uint32_t face, auto step) {
          for (const uint32_t side : sides_[face]) {
            const double cost = flows_[side ^ 1] != 0 ? -length(side) : length(side);
            if (flows_[side] == 0)
              step(beyond(side), cost + potentials_[face] - potentials_[beyond(side)], side);
          }
        });
    const double extra = paths_.distances[theta.end];
    if (extra == INFINITY) return false;
    push_flow(theta, paths_.ways_in);
    for (uint32_t face = 0; face < potentials_.size(); ++face)
      potentials_[face] += std::min(paths_.distances[face], extra);
    theta.weight += potentials_[theta.end];
    return true;
  }

  void push_flow(Theta& theta, const std::vector<uint32_t>& ways_in) {
    for (uint32_t face = theta.end; face != theta.start; face = embedding_.faces[ways_in[face]]) {
      if (std::exchange(flows_[ways_in[face] ^ 1], 0) == 0)
        flows_[theta.sides.emplace_back(ways_in[face])] = 1;
    }
  }

  /// Its weight, and its steps: each the number of an edge or, past those, of a theta.
  std::optional<std::pair<double, std::vector<uint32_t>>> odd_cycle(uint32_t start) {
    // Each domino has a small price, which keeps the cuts short.
    constexpr double kPrice = 1e-3;
    const auto edges = static_cast<uint32_t>(support_.edges.size());
    const auto across = [&](uint32_t node, uint32_t way) {
      return way < edges ? node ^ 2 * (embedding_.faces[2 * size_t{way}] ^
                                       embedding_.faces[2 * size_t{way} + 1])
                         : node ^ 2 * (thetas_[way - edges].start ^ thetas_[way - edges].end) ^ 1;
    };
    paths_.search(2 * start, 2 * start + 1, kHeaviest, [&](uint32_t node, auto step) {
      for (const uint32_t side : sides_[node / 2])
        step(across(node, side / 2), length(side), side / 2);
      for (const uint32_t theta : links_[node / 2])
        step(across(node, edges + theta), thetas_[theta].weight + kPrice, edges + theta);
    });
    if (paths_.distances[2 * start + 1] == INFINITY) return {};
    std::vector<uint32_t> ways;
    for (uint32_t node = 2 * start + 1; node != 2 * start; node = across(node, ways.back()))
      ways.push_back(paths_.ways_in[node]);
    std::ranges::sort(ways);
    double weight = 0;
    for (const uint32_t way : ways)
      weight += way < edges ? length(2 * way) : thetas_[way - edges].weight + kPrice;
    return std::pair(weight, std::move(ways));
  }

  /// By node: the xor of the marks on a way to it from node 0.
  std::vector<uint8_t> colours(const std::vector<uint8_t>& marks) const {
    constexpr uint8_t kUnseen = 255;
    std::vector<uint8_t> found(support_.size(), kUnseen);
    found[0] = 0;
    for (std::vector<uint32_t> open{0}; !open.empty();) {
      const uint32_t node = open.back();
      open.pop_back();
      for (const uint32_t edge : incidence_[node]) {
        const uint32_t next = support_.edges[edge].from ^ support_.edges[edge].to ^ node;
        if (found[next] == kUnseen) found[open.emplace_back(next)] = found[node] ^ marks[edge];
      }
    }
    std::ranges::replace(found, kUnseen, 0);
    work_ += 20 * support_.size();
    return found;
  }

  /// The two smaller of the three parts into which the paths cut the support.
  std::optional<Domino> domino_of(const Theta& theta) const {
    std::vector<uint8_t> marks(support_.edges.size());
    for (uint8_t path = 1; path <= 3; ++path) {
      for (uint32_t face = theta.start; face != theta.end;) {
        const uint32_t side = *std::ranges::find_if(theta.sides, [&](uint32_t own) {
          return embedding_.faces[own] == face && marks[own / 2] == 0;
        });
        marks[side / 2] = path;
        face = beyond(side);
      }
    }
    std::array<std::vector<uint32_t>, 4> parts;
    for (uint32_t node = 0; const uint8_t colour : colours(marks)) parts[colour].push_back(node++);
    std::ranges::stable_sort(parts, {}, [](const auto& part) { return part.size(); });
    if (!parts[0].empty() || parts[1].empty()) return {};
    return Domino{std::move(parts[1]), std::move(parts[2])};
  }

  std::optional<DominoCut> cut_of(const std::vector<uint32_t>& ways) const {
    DominoCut cut;
    std::vector<uint8_t> marks(support_.edges.size());
    for (const uint32_t way : ways) {
      if (way < marks.size()) {
        marks[way] ^= 1;
        continue;
      }
      std::optional<Domino> domino = domino_of(thetas_[way - marks.size()]);
      if (!domino) return {};
      std::vector<uint8_t> halves(support_.size());
      for (const uint8_t half : {0, 1}) {
        for (const uint32_t node : (*domino)[half]) halves[node] = 1 + half;
      }
      for (size_t edge = 0; edge < marks.size(); ++edge)
        marks[edge] ^=
            halves[support_.edges[edge].from] + halves[support_.edges[edge].to] == 3 ? 1 : 0;
      cut.dominoes.push_back(std::move(*domino));
    }
    for (uint32_t node = 0; const uint8_t colour : colours(marks)) {
      if (colour != 0) cut.handle.push_back(node);
      ++node;
    }
    return cut;
  }

  Support support_;
  graph::Embedding embedding_;
  std::vector<std::vector<uint32_t>> incidence_;
  /// These two are by face: its sides, and the numbers of the thetas that end there.
  std::vector<std::vector<uint32_t>> sides_;
  std::vector<std::vector<uint32_t>> links_;
  std::vector<Theta> thetas_;
  /// By side.
  std::vector<uint8_t> flows_;
  std::vector<double> potentials_;
  Paths paths_;
  uint64_t& work_;
};

}  // namespace

std::vector<DominoCut> find_domino_cuts(Support support, size_t most, uint64_t& work) {
  return DominoFinder(std::move(support), work).run(most);
}

}  // namespace gsolve::lp
