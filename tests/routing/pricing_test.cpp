#include <doctest/doctest.h>

#include <algorithm>
#include <set>

#include "routing/bound/pricer.hpp"
#include "routing/bound/subset_rows.hpp"
#include "routing/small_instance.hpp"

namespace gsolve::test {
namespace {

using namespace routing;

struct Market {
  Prices prices;
  std::vector<SubsetRow> rows;
};

Market random_market(Random& random, const Tightened& tightened) {
  const uint32_t size = tightened.instance.size;
  Market market{{tightened.instance.fleets[0].cost, static_cast<int>(random.between(0, 2))}, {}};
  Prices& prices = market.prices;
  for (Stop from = 0; from < size; ++from) {
    for (Stop to = 0; to < size; ++to) {
      if (prices.arcs(from, to) != kNoArc)
        prices.arcs(from, to) =
            tightened.is_symmetric && to < from ? prices.arcs(to, from) : random.between(-20, 15);
    }
  }
  for (int count = size > 3 ? random.pick({0, 2, 5}) : 0; count > 0; --count) {
    Route stops;
    for (Stop stop = 1; stop < size; ++stop) stops.insert(stops.begin() + random.below(stop), stop);
    SubsetRow& row = market.rows.emplace_back(
        SubsetRow{{stops[0], stops[1], stops[2]}, std::vector<uint8_t>(size)});
    const CutBits bit = CutBits{1} << prices.cuts.size();
    prices.cuts.push_back(random.between(1, 15));
    prices.members.resize(size);
    prices.scopes.resize(size);
    for (size_t i = 0; i < stops.size(); ++i) {
      row.scope[stops[i]] = i < 3 || random.one_in(2) ? 1 : 0;
      prices.members[stops[i]] |= i < 3 ? bit : 0;
      prices.scopes[stops[i]] |= row.scope[stops[i]] != 0 ? bit : 0;
    }
  }
  return market;
}

/// Each route that visits no stop twice and obeys the fleet's rules, with its price.
std::map<Route, int64_t> priced_routes(const Instance& instance, const Market& market) {
  std::map<Route, int64_t> routes;
  Instance alone = instance;
  alone.fleets.resize(1);
  alone.fleets[0].most = 1;
  std::ranges::fill(alone.is_optional, 1);
  for_each_plan(alone, [&](const Plan& plan) {
    const std::optional<TripCost> cost = plan.empty() ? std::nullopt : cost_of(alone, plan[0]);
    if (!cost) return;
    Wide ramps = cost->cost;
    int64_t& price = routes[plan[0].stops];
    for_each_arc(plan[0].stops, [&](Stop from, Stop to) {
      price += market.prices.arcs(from, to);
      ramps -= alone.fleets[0].cost(from, to);
    });
    price += narrow(ramps) << market.prices.shift;
    for (size_t i = 0; i < market.rows.size(); ++i)
      price += market.prices.cuts[i] * market.rows[i].weight(plan[0].stops);
  });
  return routes;
}

TEST_CASE("routes: pricing finds the cheapest route, and rules out no arc of a cheap one") {
  uint64_t exact = 0;
  uint64_t ruled_out = 0;
  for_each_case(600, [&](Random& random) {
    const Tightened tightened = tighten(random_instance(random), {}, {}).value();
    const Instance& instance = tightened.instance;
    if (tightened.is_refuted || instance.is_tour()) return;
    auto params = std::make_shared<Params>();
    params->first_memory = random.pick({1, 2, 8});
    const Context context{{}, params};
    Pricer pricer(tightened, 0, context);
    // With whole memories and every resource, its routes are just the real ones.
    const bool is_exact =
        params->first_memory == 8 &&
        instance.fleets[0].loads.size() + instance.fleets[0].resources.size() < kLabelResources;
    for (Stop stop = 1; stop < instance.size && is_exact; ++stop) {
      for (Stop other = 1; other < instance.size; ++other)
        pricer.memories().add(stop, other, Memories::kLargest);
    }
    for (int round = 0; round < 3; ++round) {
      const Market market = random_market(random, tightened);
      const std::map<Route, int64_t> routes = priced_routes(instance, market);
      int64_t least = 1'000;
      for (const auto& [route, price] : routes) least = std::min(least, price);
      const std::vector<Pricer::Found> found = pricer.price(market.prices, 1'000, 5).value();
      const int64_t best = found.empty() ? 1'000 : found[0].cost;
      REQUIRE((is_exact ? best == least : best <= least));
      for (const auto& [cost, route] : found) {
        REQUIRE(pricer.memories().allows(route));
        if (is_exact) REQUIRE(routes.at(route) == cost);
      }
      exact += is_exact && !found.empty() ? 1 : 0;

      const int64_t ceiling = least + random.between(1, 15);
      const std::vector<StopPair> useless = pricer.find_useless_arcs(market.prices, ceiling);
      ruled_out += useless.size();
      for (const auto& [route, price] : routes) {
        if (price >= ceiling) continue;
        for_each_arc(route, [&](Stop from, Stop to) {
          REQUIRE(std::ranges::count(useless, StopPair{from, to}) == 0);
        });
      }
    }
  });
  CHECK(exact > 0);
  CHECK(ruled_out > 0);
}

}  // namespace
}  // namespace gsolve::test
