#include "partition/search/neighbourhood.hpp"

#include <algorithm>
#include <queue>
#include <utility>

namespace gsolve::partition {
namespace {

std::vector<Pair> borders_of(const Instance& instance, const Labels& plan) {
  std::vector<Pair> borders;
  for (Vertex vertex = 0; vertex < instance.size; ++vertex) {
    for (const Vertex next : instance.neighbours[vertex]) {
      if (plan[next] != plan[vertex]) borders.push_back({vertex, next});
    }
  }
  return borders;
}

}  // namespace

Allowed neighbourhood_of(const Instance& instance, const Labels& plan, size_t size,
                         local::Random& random) {
  Allowed allowed(instance.size, instance.labels);
  for (Vertex vertex = 0; vertex < instance.size; ++vertex) allowed[vertex][plan[vertex]] = 1;
  const std::vector<Pair> borders = borders_of(instance, plan);
  if (borders.empty()) return allowed;
  const Pair start = borders[random.below(borders.size())];
  Labels chosen{plan[start.first], plan[start.second]};
  const auto is_chosen = [&](Vertex vertex) {
    return std::ranges::count(chosen, plan[vertex]) > 0;
  };
  std::vector<Pair> exits;
  std::ranges::copy_if(borders, back_inserter(exits), [&](Pair border) {
    return is_chosen(border.first) && !is_chosen(border.second);
  });
  if (!exits.empty() && random.below(2) == 0)
    chosen.push_back(plan[exits[random.below(exits.size())].second]);

  // Steps along the border are short, so that the area is a band.
  std::vector<uint8_t> is_on_border(instance.size);
  for (const auto [vertex, next] : borders) is_on_border[vertex] |= is_chosen(next) ? 1 : 0;
  const double along = random.fraction() * random.fraction();
  using Visit = std::pair<double, Vertex>;
  std::priority_queue<Visit, std::vector<Visit>, std::greater<>> queue;
  std::vector<uint8_t> is_free(instance.size);
  for (queue.emplace(0, start.first); !queue.empty() && size > 0;) {
    const auto [distance, vertex] = queue.top();
    queue.pop();
    if (std::exchange(is_free[vertex], 1) != 0) continue;
    --size;
    for (const Label label : chosen) allowed[vertex][label] = instance.allowed[vertex][label];
    for (const Vertex next : instance.neighbours[vertex]) {
      if (is_chosen(next)) queue.emplace(distance + (is_on_border[next] != 0 ? along : 1), next);
    }
  }
  return allowed;
}

}  // namespace gsolve::partition
