#include "query/cubes.hpp"

#include <algorithm>
#include <cmath>

#include "gsolve/error.hpp"
#include "ir/linear.hpp"

namespace gsolve::query {
namespace {

ir::Problem within(const Cube& cube, ir::Problem problem) {
  if (cube.cost.has_value() != problem.objective.has_value())
    throw Error("a cube has a cost just if the model has an objective", Fault::Usage);
  for (const auto& [shown, range] : cube.sides) {
    if (shown >= problem.shown.size()) throw Error("this cube is another model's", Fault::Usage);
    const ir::Term term = problem.shown[shown];
    problem.constraints.push_back({ir::at_most(problem.store, term, range.hi)});
    problem.constraints.push_back({~ir::at_most(problem.store, term, Wide{range.lo} - 1)});
  }
  return problem;
}

struct Part {
  Cube cube;
  /// The logarithm of the number of ways to give the shown terms their values.
  double bits = 0;
  /// The narrowest of them that is open.
  std::optional<Cube::Side> cut = {};
};

Wide width_of(Interval range) { return Wide{range.hi} - range.lo + 1; }

/// Empty if presolve shows that it has no solution.
std::optional<Part> survey(const solve::Task& task, Cube cube) {
  const ir::Problem problem = within(cube, task.problem);
  const auto facts = presolve::presolve(problem, task.context);
  if (facts->domains.is_refuted()) return std::nullopt;
  Part part{std::move(cube)};
  for (size_t i = 0; i < problem.shown.size(); ++i) {
    const ir::Term term = problem.shown[i];
    if (facts->domains.is_fixed(term) || (problem.objective && problem.objective->term == term))
      continue;
    const Interval range{facts->domains.lo(term), facts->domains.hi(term)};
    part.bits += std::log2(static_cast<double>(width_of(range)));
    if (!part.cut || width_of(range) < width_of(part.cut->range)) part.cut = {i, range};
  }
  return part;
}

}  // namespace

std::vector<Cube> split(const solve::Task& task, const Cube& whole, size_t most) {
  std::vector<Part> parts;
  double nodes = 0;
  const auto add = [&](Cube cube) {
    task.context.poll();
    nodes += task.problem.store.size() + task.options.params.split_least_nodes;
    if (std::optional<Part> part = survey(task, std::move(cube))) parts.push_back(std::move(*part));
  };
  add(whole);
  for (bool is_first = true; !parts.empty(); is_first = false) {
    const auto largest = std::ranges::max_element(parts, {}, &Part::bits);
    if (!largest->cut) break;
    if (!is_first && (parts.size() >= most || nodes > task.options.params.split_nodes)) break;
    const Part halved = std::move(*largest);
    parts.erase(largest);
    const auto [shown, range] = halved.cut.value();
    const int64_t middle = range.lo + static_cast<int64_t>(width_of(range) / 2);
    for (const Interval half : {Interval{range.lo, middle - 1}, Interval{middle, range.hi}}) {
      Cube cube = halved.cube;
      cube.sides.push_back({shown, half});
      add(std::move(cube));
    }
    task.context.count("cube halved");
  }
  std::ranges::stable_sort(parts, std::greater(), &Part::bits);
  std::vector<Cube> cubes;
  cubes.reserve(parts.size());
  for (Part& part : parts) cubes.push_back(std::move(part.cube));
  return cubes;
}

Status enumerate_in(const solve::Task& task, const Cube& cube, uint64_t limit,
                    const OnSolution& report) {
  const ir::Problem problem = within(cube, task.problem);
  return enumerate({problem, task.options, task.context, task.progress}, limit, report, cube.cost);
}

}  // namespace gsolve::query
