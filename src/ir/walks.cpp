#include "ir/walks.hpp"

#include <algorithm>
#include <utility>

#include "ir/logic.hpp"

namespace gsolve::ir {

std::vector<Term> reached_within(TermStore& store, const Subgraph& subgraph,
                                 std::span<const uint32_t> starts, int64_t steps,
                                 const Budget& budget) {
  const size_t size = subgraph.vertices.size();
  std::vector<Term> reached(size, kFalse);
  if (steps < 0) return reached;
  std::vector<std::vector<const Edge*>> entering(size);
  for (const Edge& edge : subgraph.edges) entering[edge.to].push_back(&edge);
  for (const uint32_t start : starts) {
    reached[start] = subgraph.vertices[start];
    entering[start].clear();
  }
  const int64_t open = size - std::ranges::count(subgraph.vertices, kFalse);
  std::vector<Term> before(size, kFalse);
  for (int64_t step = 0; step < std::min(steps, open - 1) && reached != before; ++step) {
    budget.poll();
    std::vector<Term> next = reached;
    for (size_t vertex = 0; vertex < size; ++vertex) {
      const auto is_news = [&](const Edge* arc) { return reached[arc->from] != before[arc->from]; };
      if (subgraph.vertices[vertex] == kFalse || std::ranges::none_of(entering[vertex], is_news))
        continue;
      std::vector<Term> ways;
      for (const Edge* arc : entering[vertex])
        ways.push_back(both(store, reached[arc->from], arc->chosen));
      next[vertex] = both(store, subgraph.vertices[vertex], any_of(store, std::move(ways)));
    }
    before = std::exchange(reached, std::move(next));
  }
  return reached;
}

}  // namespace gsolve::ir
