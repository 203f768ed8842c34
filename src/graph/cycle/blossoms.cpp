#include <algorithm>
#include <cmath>

#include "graph/common/flow.hpp"
#include "graph/cycle/support.hpp"
#include "lp/separator.hpp"

namespace gsolve::lp {
namespace {

bool is_whole(double value) { return value >= 1 - kTolerance; }

class BlossomFinder {
 public:
  BlossomFinder(const Support& support, uint64_t& work)
      : support_(support),
        incidence_(support.incidence()),
        is_inside_(support.size()),
        work_(work) {}

  /// Keeps the handle with its best teeth if the point violates that blossom.
  void consider(const std::vector<uint32_t>& handle) {
    constexpr double kLeastGain = 0.02;
    for (const uint32_t node : handle) is_inside_[node] = true;
    std::vector<Support::Edge> teeth;
    const Support::Edge* most_even = nullptr;
    double slack = 0;
    for (const uint32_t node : handle) {
      for (const uint32_t number : incidence_[node]) {
        const Support::Edge& edge = support_.edges[number];
        if (is_inside_[edge.from] && is_inside_[edge.to]) continue;
        slack += std::min(edge.value, 1 - edge.value);
        if (edge.value > 0.5) teeth.push_back(edge);
        if (most_even == nullptr || std::abs(edge.value - 0.5) < std::abs(most_even->value - 0.5))
          most_even = &edge;
      }
    }
    for (const uint32_t node : handle) is_inside_[node] = false;
    work_ += 10 * handle.size();
    if (most_even == nullptr) return;
    if (teeth.size() % 2 == 0) {
      slack += std::abs(1 - 2 * most_even->value);
      const auto is_same = [&](const auto& e) {
        return e.from == most_even->from && e.to == most_even->to;
      };
      if (std::erase_if(teeth, is_same) == 0) teeth.push_back(*most_even);
    }
    if (slack > 1 - kLeastGain || teeth.size() < 3) return;
    const double merit = (1 - slack) / std::sqrt(teeth.size());
    found.push_back({handle, std::move(teeth), merit});
  }

  /// Considers the cuts of Gusfield's tree, under the distance of each edge from an integer.
  void search(const std::vector<uint32_t>& component) {
    std::vector<uint32_t> numbers(support_.size());
    for (uint32_t i = 0; i < component.size(); ++i) numbers[component[i]] = i;
    FlowNetwork network(component.size());
    for (const uint32_t node : component) {
      for (const uint32_t number : incidence_[node]) {
        const auto [from, to, value] = support_.edges[number];
        const double capacity = std::min(value, 1 - value);
        if (from == node && !is_whole(value))
          network.add(numbers[from], numbers[to], capacity, capacity);
      }
    }
    // The blossoms of one component are much alike.
    constexpr size_t kMostKept = 5;
    const size_t first = found.size();
    std::vector<uint32_t> parents(component.size());
    for (uint32_t sink = 1; sink < component.size(); ++sink) {
      network.reset();
      network.make_source(parents[sink]);
      // No blossom separates two nodes that this much flow joins.
      if (network.send(sink, 1) >= 1) continue;
      std::vector<uint32_t> handle;
      for (const uint32_t member : network.sink_side()) {
        handle.push_back(component[member]);
        if (member > sink && parents[member] == parents[sink]) parents[member] = sink;
      }
      if (handle.size() >= 3) consider(handle);
    }
    if (found.size() > first + kMostKept) {
      std::stable_sort(found.begin() + static_cast<ptrdiff_t>(first), found.end(),
                       [](const Blossom& a, const Blossom& b) { return a.merit > b.merit; });
      found.resize(first + kMostKept);
    }
    work_ += network.work();
  }

  std::vector<Blossom> found;

 private:
  const Support& support_;
  std::vector<std::vector<uint32_t>> incidence_;
  std::vector<bool> is_inside_;
  uint64_t& work_;
};

}  // namespace

std::vector<Blossom> find_blossoms(const Support& support, uint64_t& work) {
  DisjointSets groups(support.size());
  for (const auto& [from, to, value] : support.edges) {
    if (!is_whole(value)) groups.unite(from, to);
  }
  std::vector<std::vector<uint32_t>> components(support.size());
  for (uint32_t node = 0; node < support.size(); ++node)
    components[groups.find(node)].push_back(node);
  work += 40 * support.size();
  BlossomFinder finder(support, work);
  for (const std::vector<uint32_t>& component : components) {
    if (component.size() < 3) continue;
    finder.consider(component);
    if (component.size() > 3) finder.search(component);
  }
  return std::move(finder.found);
}

Support shrink_for_combs(Support support, uint64_t& work) {
  constexpr uint32_t kFewestNodes = 6;
  while (support.size() > kFewestNodes) {
    work += 60 * (support.size() + support.edges.size());
    const std::vector<std::vector<uint32_t>> incidence = support.incidence();
    DisjointSets groups(support.size());
    std::vector<bool> is_touched(support.size());
    std::vector<double> sums(support.size());
    bool has_shrunk = false;
    for (const auto& [from, to, value] : support.edges) {
      if (!is_whole(value) || is_touched[from] || is_touched[to]) continue;
      const auto for_each_neighbour = [&, a = from, b = to](const auto& visit) {
        for (const uint32_t end : {a, b}) {
          for (const uint32_t number : incidence[end]) {
            const Support::Edge& edge = support.edges[number];
            if (const uint32_t other = edge.from ^ edge.to ^ end; other != a && other != b)
              visit(other, edge.value);
          }
        }
      };
      uint32_t witness = UINT32_MAX;
      for_each_neighbour([&](uint32_t other, double share) {
        if (is_whole(sums[other] += share) && !is_touched[other]) witness = other;
      });
      for_each_neighbour([&](uint32_t other, double /*share*/) { sums[other] = 0; });
      if (witness == UINT32_MAX) continue;
      groups.unite(from, to);
      is_touched[from] = is_touched[to] = is_touched[witness] = has_shrunk = true;
    }
    if (!has_shrunk) break;
    support = support.contracted(groups);
  }
  return support;
}

}  // namespace gsolve::lp
