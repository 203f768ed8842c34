#include <algorithm>
#include <queue>
#include <utility>

#include "encode/terms.hpp"
#include "support/stack.hpp"

namespace gsolve::encode {
namespace {

/// Each literal that two or more cubes have, with the numbers of those cubes.
std::vector<std::pair<Lit, std::vector<uint32_t>>> shared_literals(const std::vector<Cube>& cubes) {
  std::vector<std::pair<Lit, uint32_t>> uses;
  for (uint32_t i = 0; i < cubes.size(); ++i) {
    for (const Lit lit : cubes[i]) uses.emplace_back(lit, i);
  }
  std::sort(uses.begin(), uses.end());
  std::vector<std::pair<Lit, std::vector<uint32_t>>> shared;
  for (size_t begin = 0, end = 0; begin < uses.size(); begin = end) {
    while (end < uses.size() && uses[end].first == uses[begin].first) ++end;
    if (end - begin < 2) continue;
    std::vector<uint32_t>& owners = shared.emplace_back(uses[begin].first, end - begin).second;
    for (size_t i = begin; i < end; ++i) owners[i - begin] = uses[i].second;
  }
  return shared;
}

/// The cubes are sorted, and none is empty.
void factor(Formula& formula, std::vector<Cube> cubes, std::vector<Lit> clause) {
  guard_stack();
  auto shared = shared_literals(cubes);
  // Take the commonest literal first. Counts only fall, so a stale one is an upper bound.
  std::priority_queue<std::pair<size_t, size_t>> commonest;
  for (size_t i = 0; i < shared.size(); ++i) commonest.emplace(shared[i].second.size(), i);
  while (!commonest.empty()) {
    const auto [count, number] = commonest.top();
    commonest.pop();
    std::vector<uint32_t>& owners = shared[number].second;
    std::erase_if(owners, [&](uint32_t i) { return cubes[i].empty(); });
    if (owners.size() < count) {
      if (owners.size() >= 2) commonest.emplace(owners.size(), number);
      continue;
    }
    std::vector<Cube> group;
    group.reserve(owners.size());
    for (const uint32_t i : owners) group.push_back(std::exchange(cubes[i], {}));
    Cube common = group[0];
    for (const Cube& cube : group) {
      std::erase_if(common, [&](Lit lit) { return !std::ranges::binary_search(cube, lit); });
    }
    const Lit selector = formula.fresh();
    clause.push_back(selector);
    for (const Lit lit : common) formula.add({~selector, lit});
    for (Cube& cube : group) {
      std::erase_if(cube, [&](Lit lit) { return std::ranges::binary_search(common, lit); });
    }
    if (std::ranges::none_of(group, &Cube::empty)) factor(formula, std::move(group), {~selector});
  }
  for (const Cube& cube : cubes) {
    if (cube.empty()) continue;
    clause.push_back(cube.size() == 1 ? cube[0] : formula.fresh());
    for (size_t i = 0; i < cube.size() && cube.size() > 1; ++i)
      formula.add({~clause.back(), cube[i]});
  }
  formula.add(clause);
}

}  // namespace

void require_some_cube(Formula& formula, std::vector<Cube> cubes, std::vector<Lit> unless) {
  std::erase_if(cubes, [&](const Cube& cube) {
    return std::ranges::any_of(cube, [&](Lit lit) { return formula.is_false(lit); });
  });
  for (Cube& cube : cubes) {
    std::erase_if(cube, [&](Lit lit) { return formula.is_true(lit); });
    if (cube.empty()) return;
    std::sort(cube.begin(), cube.end());
    cube.erase(std::unique(cube.begin(), cube.end()), cube.end());
  }
  factor(formula, std::move(cubes), std::move(unless));
}

}  // namespace gsolve::encode
