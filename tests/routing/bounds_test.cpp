#include <doctest/doctest.h>

#include <algorithm>
#include <set>

#include "lp/simplex.hpp"
#include "routing/bound/cuts.hpp"
#include "routing/bound/prover.hpp"
#include "routing/bound/subset_rows.hpp"
#include "routing/small_instance.hpp"

namespace gsolve::test {
namespace {

using namespace routing;
using Plans = std::map<Plan, int64_t>;

void check_ran(const Tally& tally, std::initializer_list<std::string_view> techniques) {
  for (const std::string_view technique : techniques)
    CHECK_MESSAGE(tally[technique] > 0, technique);
}

TEST_CASE("routes: tightening keeps each plan within the cutoff, at no more than its cost") {
  Tally tally;
  const Context context{{}, default_params(), &tally};
  uint64_t refuted = 0;
  for_each_case(600, [&](Random& random) {
    const Instance instance = random_instance(random, random.one_in(2));
    const Plans plans = feasible_plans(instance);
    const int64_t cutoff = least_of(plans).value_or(0) + random.between(0, 30);
    const Tightened tightened = tighten(instance, cutoff, context).value();
    refuted += tightened.is_refuted ? 1 : 0;
    for (const auto& [plan, cost] : plans) {
      REQUIRE(least_cost(instance) <= cost);
      REQUIRE(cost <= instance.ceiling());
      if (cost > cutoff) continue;
      REQUIRE(!tightened.is_refuted);
      const std::optional<Wide> own = cost_of(tightened.instance, plan);
      REQUIRE(own.has_value());
      REQUIRE(tightened.bound <= *own);
      REQUIRE((instance.peak_weight != 0 ? *own <= Wide{cost} * tightened.scale : *own == cost));
      for (const Stop stop : tightened.precedes.size() > 0 ? plan[0].stops : Route()) {
        const auto rest = std::ranges::find(plan[0].stops, stop);
        REQUIRE(std::none_of(rest, plan[0].stops.end(),
                             [&](Stop later) { return tightened.precedes(later, stop) != 0; }));
      }
    }
  });
  CHECK(refuted > 0);
  check_ran(tally,
            {"arc ruled out by a load", "arc ruled out by a window", "arc ruled out by a pair",
             "arc ruled out by a third stop", "arc ruled out by an order", "fleet too small",
             "fleet too small for its own stops", "radial bound"});
}

/// A mix of two successor functions, which may break any rule and have subtours.
Flow random_flow(Random& random, const Instance& instance) {
  std::map<StopPair, double> values;
  const double part = random.pick({0.5, 0.7, 1.0});
  for (const double weight : {part, 1 - part}) {
    Route stops;
    for (Stop stop = 1; stop < instance.size; ++stop)
      stops.insert(stops.begin() + random.below(stop), stop);
    for (auto first = stops.begin(); first != stops.end();) {
      const auto last =
          instance.is_tour() ? stops.end() : first + random.between(1, stops.end() - first);
      const bool is_subtour = last - first > 1 && !instance.is_tour() && random.one_in(4);
      for_each_arc({first, last}, [&](Stop from, Stop to) {
        if (!is_subtour || to != 0)
          values[{is_subtour && from == 0 ? last[-1] : from, to}] += weight;
      });
      first = last;
    }
  }
  Flow flow;
  for (const auto& [arc, value] : values) {
    if (value > 0) flow.arcs.push_back({arc.first, arc.second, value});
  }
  return flow;
}

TEST_CASE("routes: each cut is violated by its flow, and by no plan") {
  Tally tally;
  for_each_case(400, [&](Random& random) {
    const Instance instance = random_instance(random, random.one_in(3));
    const Tightened tightened = tighten(instance, {}, {}).value();
    const Plans plans = feasible_plans(instance);
    for (int round = 0; round < 4 && !tightened.is_refuted; ++round) {
      const Flow flow = random_flow(random, instance);
      CutSearch search{tightened, flow, 20};
      for (const auto separate : {separate_capacities, separate_paths, separate_precedences})
        separate(search);
      for (const ArcCut& cut : search.cuts) {
        tally.count(cut.family);
        REQUIRE(cut.violation(flow) > 0.01);
        for (const auto& [plan, cost] : plans) {
          int64_t total = 0;
          for (const Trip& trip : plan) total += cut.weight(trip.stops);
          REQUIRE_MESSAGE(total >= cut.least, cut.family);
        }
      }
    }
  });
  check_ran(tally, {"capacity cut", "route subtour cut", "path cut", "precedence cut"});
}

TEST_CASE("routes: each subset-row cut is violated by its routes, and by no plan") {
  uint64_t found = 0;
  for_each_case(100, [&](Random& random) {
    Instance instance;
    instance.size = 6;
    instance.is_optional.resize(6);
    instance.fleets = {{.most = 5, .cost = Matrix(6, 0)}};
    std::vector<Route> routes(5);
    std::vector<WeightedRoute> weighted;
    for (Route& route : routes) {
      for (int length = 0; length < 3; ++length) route.push_back(random.between(1, 5));
      weighted.push_back({route, 0.4});
    }
    uint64_t work = 0;
    for (const SubsetRow& row : separate_subset_rows(weighted, 6, 2, work)) {
      ++found;
      double activity = 0;
      for (const auto& [stops, value] : weighted) activity += value * row.weight(stops);
      CHECK(activity > 1);
      for_each_plan(instance, [&](const Plan& plan) {
        int total = 0;
        for (const Trip& trip : plan) total += row.weight(trip.stops);
        REQUIRE(total <= 1);
      });
    }
  });
  CHECK(found > 0);
}

/// Stands for a model that has a solution for each of these plans, and lists or minimises them.
class Bookkeeper final : public Judge {
 public:
  Bookkeeper(Plans plans, std::optional<Wide> limit, bool minimises)
      : left(std::move(plans)), limit_(limit), minimises_(minimises) {}

  std::optional<Wide> cutoff() const override { return limit_; }
  bool propose(const Plan& plan) override {
    Plan sorted = plan;
    std::ranges::sort(sorted);
    const auto at = left.find(sorted);
    if (at == left.end() || at->second > limit_.value_or(at->second)) return false;
    if (minimises_) limit_ = at->second - 1;
    found.insert(left.extract(at));
    return true;
  }
  lp::Verdict search(std::span<const Link> links, bool is_directed, int /*patience*/) override {
    for (const auto& [plan, cost] : Plans(left)) {
      std::set<StopPair> arcs;
      for (const Trip& trip : plan)
        for_each_arc(trip.stops, [&](Stop from, Stop to) { arcs.emplace(from, to); });
      const auto holds = [&](const Link& link) {
        return (arcs.contains({link.from, link.to}) ||
                (!is_directed && arcs.contains({link.to, link.from}))) == link.is_used;
      };
      if (std::ranges::all_of(links, holds) && propose(plan)) return {lp::Verdict::Kind::Accepted};
    }
    lp::Verdict verdict{lp::Verdict::Kind::Refuted};
    for (uint32_t i = 0; i < links.size(); ++i) verdict.core.push_back(i);
    return verdict;
  }

  Plans left;
  Plans found;

 private:
  std::optional<Wide> limit_;
  bool minimises_;
};

using Make = std::unique_ptr<Prover> (*)(const Case&);

/// Returns whether it finished. Each bound on the way must hold for the plans that are still
/// wanted.
bool prove(Make make, const Instance& instance, Bookkeeper& judge, const Context& context) {
  const Tightened tightened = tighten(instance, judge.cutoff(), context).value();
  if (tightened.is_refuted) return true;
  const std::unique_ptr<Prover> prover = make({instance, tightened, judge, context});
  for (int step = 0; step < 100'000 && !prover->is_exhausted() && !prover->is_stuck(); ++step) {
    prover->step();
    const std::optional<int64_t> least = least_of(judge.left);
    if (!prover->is_exhausted() && least && *least <= judge.cutoff().value_or(*least))
      REQUIRE(prover->bound() <= *least);
  }
  return prover->is_exhausted();
}

/// With weak relaxations, so that small instances need cuts and branches.
Context weak_context(Random& random, Tally& tally) {
  auto params = std::make_shared<Params>();
  params->first_memory = params->first_tour_memory = random.between(1, 3);
  params->most_memory = params->most_tour_memory = random.between(1, 4);
  params->subset_rows_of_round = random.pick({0, 5});
  params->tightening_passes = random.pick({0, 5});
  params->first_pricing_turn = random.pick({0, 1'000});
  params->first_beam = 1;
  params->master_columns = 0;
  params->refixing_room = 1;
  return {{}, params, &tally};
}

void check_tree(Make make, Tally& tally) {
  for_each_case(300, [&](Random& random) {
    const Instance instance = random_instance(random);
    const Context context = weak_context(random, tally);
    Plans plans = feasible_plans(instance);
    // The model has a rule that the instance lacks.
    if (random.one_in(3)) std::erase_if(plans, [&](const auto&) { return random.one_in(2); });
    const std::optional<int64_t> least = least_of(plans);
    Bookkeeper minimiser(plans,
                         least && random.one_in(2)
                             ? std::optional<Wide>(*least + random.between(0, 9))
                             : std::nullopt,
                         true);
    if (instance.peak_weight != 0 && plans.size() > 200) return;
    REQUIRE(prove(make, instance, minimiser, context));
    REQUIRE(least_of(minimiser.found) == least);

    const int64_t limit = least.value_or(0) + random.between(0, 5);
    Bookkeeper lister(plans, limit, false);
    std::erase_if(plans, [&](const auto& entry) { return entry.second > limit; });
    if (plans.size() > 40) return;
    REQUIRE(prove(make, instance, lister, context));
    REQUIRE(lister.found == plans);
  });
}

TEST_CASE("routes: branch and cut finds the optimum, and each plan near it" *
          doctest::skip(!lp::has_simplex())) {
  Tally tally;
  check_tree(make_arc_tree, tally);
  check_ran(tally, {"capacity cut", "route subtour cut", "path cut", "Benders cut"});
}

TEST_CASE("routes: branch and price finds the optimum, and each plan near it" *
          doctest::skip(!lp::has_simplex())) {
  Tally tally;
  check_tree(make_route_tree, tally);
  check_ran(tally,
            {"route priced", "capacity cut", "subset-row cut", "memory grown", "route branch",
             "pricing put off", "arc ruled out by its price", "Benders cut"});
}

TEST_CASE("routes: the dynamic program finds the optimal tour") {
  Tally tally;
  uint64_t finished = 0;
  uint64_t tried = 0;
  for_each_case(400, [&](Random& random) {
    Instance instance = random_instance(random, true);
    const Plans plans = feasible_plans(instance);
    Bookkeeper judge(plans, {}, true);
    const bool is_finished = prove(make_state_search, instance, judge, weak_context(random, tally));
    if (is_finished) REQUIRE(least_of(judge.found) == least_of(plans));
    // It follows only so many resources, and of a peak it sees a bound.
    if (instance.peak_weight != 0 || instance.fleets[0].resources.size() > 1) return;
    ++tried;
    finished += is_finished ? 1 : 0;
  });
  CHECK(finished == tried);
  check_ran(tally, {"beam", "Lagrangian step", "arc ruled out by its price"});
}

}  // namespace
}  // namespace gsolve::test
