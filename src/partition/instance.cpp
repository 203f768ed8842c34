#include "partition/instance.hpp"

#include <algorithm>
#include <functional>

namespace gsolve::partition {
namespace {

template <typename Item, typename Ends>
Buckets by_end(Vertex size, const std::vector<Item>& items, Ends ends_of) {
  return {size, [&](auto add) {
            for (uint32_t number = 0; number < items.size(); ++number) {
              const Pair ends = std::invoke(ends_of, items[number]);
              add(ends.first, number);
              add(ends.second, number);
            }
          }};
}

}  // namespace

void Instance::index() {
  bonds_at = by_end(size, bonds, std::identity());
  links_at = by_end(size, links, &Link::ends);
}

int64_t Instance::cost_of(const Labels& plan) const {
  int64_t total = offset;
  for (Vertex vertex = 0; vertex < size; ++vertex) total += costs[vertex][plan[vertex]];
  for (size_t bond = 0; bond < bonds.size(); ++bond) {
    const Label label = plan[bonds[bond].first];
    if (label == plan[bonds[bond].second]) total += bond_costs[bond][label];
  }
  return total;
}

bool Instance::are_alike(Label a, Label b) const {
  const auto has_same_limits = [&](const Resource& resource) {
    return resource.least[a] == resource.least[b] && resource.most[a] == resource.most[b];
  };
  return is_connected[a] == is_connected[b] && std::ranges::all_of(resources, has_same_limits) &&
         costs.has_equal_columns(a, b) && bond_costs.has_equal_columns(a, b);
}

}  // namespace gsolve::partition
