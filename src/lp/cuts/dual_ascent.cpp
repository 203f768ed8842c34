#include "lp/cuts/dual_ascent.hpp"

#include <algorithm>
#include <queue>

namespace gsolve::lp {

void ascend(const Arborescence& tree, const std::vector<std::vector<uint32_t>>& entering,
            const Budget& budget, const std::function<bool(std::span<const uint32_t>)>& report) {
  constexpr uint64_t kMostWork = 200'000'000;
  std::vector<double> slacks;
  slacks.reserve(tree.arcs.size());
  for (const Arborescence::Arc& arc : tree.arcs) slacks.push_back(std::max(arc.cost, 0.0));
  // The vertex whose set had the fewest arcs goes next.
  using Turn = std::pair<size_t, uint32_t>;
  std::priority_queue<Turn, std::vector<Turn>, std::greater<>> turns;
  std::vector<bool> is_active(tree.vertices.size());
  for (uint32_t vertex = 0; vertex < tree.vertices.size(); ++vertex) {
    is_active[vertex] = tree.vertices[vertex] == relax::kOne;
    if (is_active[vertex] && vertex != tree.root) turns.emplace(0, vertex);
  }

  std::vector<uint32_t> stamps(tree.vertices.size());
  std::vector<uint32_t> set;
  std::vector<uint32_t> cut;
  uint64_t work = 0;
  for (uint32_t stamp = 1; !turns.empty() && work < kMostWork; ++stamp) {
    budget.poll();
    const uint32_t sink = turns.top().second;
    turns.pop();
    stamps[sink] = stamp;
    set.assign(1, sink);
    cut.clear();
    for (size_t i = 0; i < set.size() && is_active[sink]; ++i) {
      for (const uint32_t arc : entering[set[i]]) {
        const uint32_t from = tree.arcs[arc].from;
        if (stamps[from] == stamp) continue;
        if (slacks[arc] > 0) {
          cut.push_back(arc);
          continue;
        }
        // Whatever reaches the root or that other vertex will reach this one for nothing.
        if (is_active[from]) is_active[sink] = false;
        stamps[from] = stamp;
        set.push_back(from);
      }
      work += entering[set[i]].size();
    }
    std::erase_if(cut, [&](uint32_t arc) { return stamps[tree.arcs[arc].from] == stamp; });
    if (!is_active[sink] || cut.empty()) continue;
    if (turns.empty() || cut.size() <= turns.top().first + turns.top().first / 4) {
      const double step =
          slacks[std::ranges::min(cut, {}, [&](uint32_t arc) { return slacks[arc]; })];
      for (const uint32_t arc : cut) slacks[arc] -= step;
      if (!report(cut)) return;
    }
    turns.emplace(cut.size(), sink);
  }
}

}  // namespace gsolve::lp
