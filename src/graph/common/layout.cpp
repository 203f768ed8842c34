#include "graph/common/layout.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_set>

#include "local/random.hpp"
#include "support/buckets.hpp"

namespace gsolve::graph {
namespace {

struct Prefix {
  /// By vertex: its neighbours that are still to come, and whether it has come.
  std::vector<uint32_t> open;
  std::vector<uint8_t> is_placed;
  /// The vertices to come that have a neighbour here.
  std::vector<uint32_t> fringe = {};
  uint32_t width = 0;
  /// The edges that leave it.
  int64_t cut = 0;
  double cost = 0;
  uint64_t hash = 0;
};

struct Extension {
  uint32_t parent;
  uint32_t vertex;
  uint32_t width;
  double cost;
  double rank;
};

class BeamSearch {
 public:
  BeamSearch(uint32_t size, std::span<const std::pair<uint32_t, uint32_t>> edges) : size_(size) {
    std::vector<std::pair<uint32_t, uint32_t>> arcs;
    for (const auto& [a, b] : edges) {
      if (a != b) arcs.insert(arcs.end(), {{a, b}, {b, a}});
    }
    std::ranges::sort(arcs);
    arcs.erase(std::ranges::unique(arcs).begin(), arcs.end());
    neighbours_ = {size, [&](auto add) {
                     for (const auto& [from, to] : arcs) add(from, to);
                   }};
  }

  Layout run(size_t beam, const Context& context) {
    std::vector<Prefix> prefixes{{std::vector<uint32_t>(size_), std::vector<uint8_t>(size_)}};
    for (uint32_t vertex = 0; vertex < size_; ++vertex)
      prefixes[0].open[vertex] = neighbours_[vertex].size();
    std::vector<std::vector<Extension>> steps(size_);
    std::vector<Prefix> next;
    std::vector<Extension> extensions;
    for (std::vector<Extension>& kept : steps) {
      context.poll();
      extensions.clear();
      for (uint32_t parent = 0; parent < prefixes.size(); ++parent)
        list_extensions(prefixes[parent], parent, extensions);
      std::ranges::stable_sort(extensions, {}, &Extension::rank);
      std::unordered_set<uint64_t> seen;
      for (const Extension& extension : extensions) {
        if (kept.size() == beam) break;
        if (seen.insert(prefixes[extension.parent].hash ^ hash_of(extension.vertex)).second)
          kept.push_back(extension);
      }
      next.resize(kept.size());
      for (size_t i = 0; i < kept.size(); ++i) extend(next[i] = prefixes[kept[i].parent], kept[i]);
      std::swap(prefixes, next);
      work_ += 60 * extensions.size() + kept.size() * (50 + size_ / 8);
    }
    Layout layout{std::vector<uint32_t>(size_), 0.002 * static_cast<double>(work_)};
    for (uint32_t place = size_, number = 0; place-- > 0; number = steps[place][number].parent)
      layout.order[place] = steps[place][number].vertex;
    return layout;
  }

 private:
  static uint64_t hash_of(uint32_t vertex) { return local::Random(vertex).next(); }

  void list_extensions(const Prefix& prefix, uint32_t parent, std::vector<Extension>& found) const {
    const size_t first = found.size();
    const auto add = [&](uint32_t vertex) {
      uint32_t width = prefix.width + (prefix.open[vertex] > 0 ? 1 : 0);
      for (const uint32_t other : neighbours_[vertex])
        width -= prefix.is_placed[other] != 0 && prefix.open[other] == 1 ? 1 : 0;
      const int64_t cut =
          prefix.cut + 2 * int64_t{prefix.open[vertex]} - std::ssize(neighbours_[vertex]);
      const double size = std::ldexp(1, static_cast<int>(std::min(width, 900U)));
      // A wide frontier stays for many steps, and one with many edges is about to widen.
      found.push_back({parent, vertex, width, prefix.cost + size,
                       prefix.cost + size * (4 + 0.5 * static_cast<double>(cut))});
      // A vertex that widens nothing loses nothing by coming now.
      if (width > prefix.width) return false;
      found[first] = found.back();
      found.resize(first + 1);
      return true;
    };
    if (std::ranges::any_of(prefix.fringe, add)) return;
    for (uint32_t vertex = 0; vertex < size_ && prefix.fringe.empty(); ++vertex) {
      if (prefix.is_placed[vertex] == 0 && add(vertex)) return;
    }
  }

  void extend(Prefix& prefix, const Extension& extension) const {
    const uint32_t vertex = extension.vertex;
    prefix.cut += 2 * int64_t{prefix.open[vertex]} - std::ssize(neighbours_[vertex]);
    prefix.is_placed[vertex] = 1;
    std::erase(prefix.fringe, vertex);
    for (const uint32_t other : neighbours_[vertex]) {
      if (prefix.open[other]-- == neighbours_[other].size() && prefix.is_placed[other] == 0)
        prefix.fringe.push_back(other);
    }
    prefix.width = extension.width;
    prefix.cost = extension.cost;
    prefix.hash ^= hash_of(vertex);
  }

  uint32_t size_;
  Buckets neighbours_;
  uint64_t work_ = 0;
};

}  // namespace

Layout narrow_layout(uint32_t size, std::span<const std::pair<uint32_t, uint32_t>> edges,
                     size_t beam, const Context& context) {
  return BeamSearch(size, edges).run(beam, context);
}

}  // namespace gsolve::graph
