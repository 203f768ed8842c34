#include "routing/small_instance.hpp"

#include <algorithm>

namespace gsolve::test {
namespace {

using namespace routing;

Matrix random_matrix(Random& random, uint32_t size, int64_t least, int64_t most,
                     bool is_symmetric) {
  Matrix matrix(size, 0);
  for (Stop from = 0; from < size; ++from) {
    for (Stop to = 0; to < size; ++to)
      matrix(from, to) = is_symmetric && to < from ? matrix(to, from) : random.between(least, most);
  }
  return matrix;
}

Resource random_resource(Random& random, uint32_t size, bool has_peak) {
  const bool may_fall = random.one_in(6);
  Resource resource{random_matrix(random, size, may_fall ? -4 : 0, 8, false),
                    {0},
                    {random.between(25, 60)},
                    may_fall};
  for (Stop stop = 1; stop < size; ++stop) {
    resource.transit(0, stop) = random.between(0, 8);
    resource.transit(stop, 0) = random.between(0, 8);
    resource.early.push_back(random.between(0, 20));
    resource.late.push_back(
        std::min(resource.early.back() + random.between(3, 25), resource.late[0]));
  }
  resource.is_peak = has_peak;
  if (random.one_in(4)) {
    resource.ramps.resize(size);
    for (auto& ramps : resource.ramps)
      ramps.push_back({random.between(0, 3), random.between(5, 25)});
  }
  for (Stop stop = 0; stop < size && resource.has_costs(); ++stop)
    resource.finish.push_back(random.between(-5, 5));
  return resource;
}

Fleet random_fleet(Random& random, uint32_t size, bool is_plain, bool has_peak) {
  const bool is_symmetric = is_plain || random.one_in(3);
  Fleet fleet{.least = random.one_in(6) ? 1U : 0U,
              .most = static_cast<uint32_t>(random.between(1, 4)),
              .cost = random_matrix(random, size, random.one_in(5) ? -5 : 0,
                                    random.pick({3, 30, 1000}), is_symmetric)};
  const bool is_sparse = random.one_in(4);
  for (Stop from = 0; from < size; ++from) {
    const int64_t toll = random.one_in(3) ? random.between(0, 9) : 0;
    for (Stop to = 0; to < size; ++to) fleet.cost(from, to) += toll;
  }
  for (Stop from = 0; from < size; ++from) {
    for (Stop to = 0; to <= from; ++to) {
      if (from != to && !(is_sparse && random.one_in(5))) continue;
      fleet.cost(from, to) = kNoArc;
      if (is_symmetric) fleet.cost(to, from) = kNoArc;
    }
  }
  for (int count = random.pick({0, 1, 1, 1, 2}); count > 0; --count) {
    Load& load = fleet.loads.emplace_back(Load{{0}, random.between(6, 14)});
    for (Stop stop = 1; stop < size; ++stop) load.demand.push_back(random.between(0, 6));
  }
  for (int count = is_plain ? 0 : random.pick({0, 1, 1, 2}) + (has_peak ? 1 : 0); count > 0;
       --count)
    fleet.resources.push_back(random_resource(random, size, has_peak && count == 1));
  return fleet;
}

}  // namespace

Instance random_instance(Random& random, bool is_tour) {
  const bool is_plain = random.one_in(3);
  Instance instance;
  const uint32_t size = instance.size = random.between(2, is_tour ? 8 : 7);
  const bool has_optional = !is_plain && !is_tour && random.one_in(3);
  for (Stop stop = 0; stop < size; ++stop)
    instance.is_optional.push_back(stop > 0 && has_optional && random.one_in(2) ? 1 : 0);
  instance.peak_weight = !is_plain && random.one_in(6) ? random.between(1, 5) : 0;
  instance.offset = random.between(-20, 20);
  for (int count = !is_tour && size < 7 && random.one_in(3) ? 2 : 1; count > 0; --count)
    instance.fleets.push_back(random_fleet(random, size, is_plain, instance.peak_weight != 0));
  // The second fleet may serve only some of the stops.
  const Stop barred = instance.fleets.size() > 1 && random.one_in(2) ? random.below(size) : 0;
  for (Stop stop = 1; stop <= barred; ++stop) {
    for (Stop other = 0; other < size; ++other)
      instance.fleets[1].cost(stop, other) = instance.fleets[1].cost(other, stop) = kNoArc;
  }
  if (is_tour) {
    instance.fleets[0].most = 1;
    instance.fleets[0].loads.clear();
  }
  for (auto* pairs : {&instance.orders, &instance.orders, &instance.together, &instance.apart}) {
    const StopPair pair(random.between(1, size - 1), random.between(1, size - 1));
    if (!is_plain && pair.first != pair.second &&
        random.one_in(is_tour && pairs == &instance.apart ? 30 : 3))
      pairs->push_back(pair);
  }
  return instance;
}

void for_each_plan(const Instance& instance, const std::function<void(const Plan&)>& visit) {
  Plan plan;
  const std::function<void(Stop)> place = [&](Stop stop) {
    if (stop == instance.size) return visit(plan);
    if (instance.is_optional[stop] != 0) place(stop + 1);
    for (size_t trip = 0; trip < plan.size(); ++trip) {
      for (ptrdiff_t at = 0; at <= std::ssize(plan[trip].stops); ++at) {
        plan[trip].stops.insert(plan[trip].stops.begin() + at, stop);
        place(stop + 1);
        plan[trip].stops.erase(plan[trip].stops.begin() + at);
      }
    }
    for (uint32_t fleet = 0; fleet < instance.fleets.size(); ++fleet) {
      if (std::ranges::count(plan, fleet, &Trip::fleet) >= instance.fleets[fleet].most) continue;
      plan.push_back({fleet, {stop}});
      place(stop + 1);
      plan.pop_back();
    }
  };
  place(1);
}

std::map<Plan, int64_t> feasible_plans(const Instance& instance) {
  std::map<Plan, int64_t> plans;
  for_each_plan(instance, [&](const Plan& plan) {
    const std::optional<Wide> cost = cost_of(instance, plan);
    if (!cost) return;
    Plan sorted = plan;
    std::ranges::sort(sorted);
    plans[sorted] = narrow(*cost);
  });
  return plans;
}

std::optional<int64_t> least_of(const std::map<Plan, int64_t>& plans) {
  std::optional<int64_t> least;
  for (const auto& [plan, cost] : plans) least = std::min(least.value_or(cost), cost);
  return least;
}

}  // namespace gsolve::test
