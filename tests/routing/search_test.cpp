#include <doctest/doctest.h>

#include "routing/search/annealing.hpp"
#include "routing/small_instance.hpp"

namespace gsolve::test {
namespace {

using namespace routing;

/// The tours must hold what their stops alone would give, and that must be the definition's.
void check_score(const Tours& tours) {
  const Instance& instance = tours.terrain().instance;
  const Plan plan = tours.plan();
  Tours fresh(tours.terrain());
  for (const Trip& trip : plan) fresh.assign(fresh.spare(trip.fleet), trip.stops);
  const Score score = tours.score();
  REQUIRE(score.cost == fresh.score().cost);
  REQUIRE(score.breaches == fresh.score().breaches);
  const std::optional<Wide> cost = cost_of(instance, plan);
  REQUIRE(score.is_feasible() == cost.has_value());
  if (cost) REQUIRE(score.cost == static_cast<double>(*cost - instance.offset));
}

TEST_CASE("routes: each move keeps the score true, and can be taken back") {
  Tally tally;
  auto params = std::make_shared<Params>();
  params->kick_rate = 0.5;
  params->ruined_stops = 1;
  const Context context{{}, params, &tally};
  for_each_case(200, [&](Random& random) {
    const Instance instance = random_instance(random);
    const Terrain terrain(instance, *params);
    Tours tours(terrain);
    local::Random draws(random.below(1000));
    Moves moves(tours, terrain.prices, draws, context);
    moves.adopt({});
    for (int step = 0; step < 30; ++step) {
      const Plan before = tours.plan();
      if (random.one_in(2) || !moves.nudge()) moves.make();
      check_score(tours);
      if (random.one_in(2)) {
        tours.commit();
      } else {
        tours.undo();
        REQUIRE(tours.plan() == before);
      }
      check_score(tours);
    }
  });
  for (const std::string_view move : {"tail swap", "fleet swap", "stretch move", "relocation"})
    CHECK_MESSAGE(tally[move] > 0, move);
}

TEST_CASE("routes: an insertion adds what it says, and no place on that tour adds less") {
  Params unblinking;
  unblinking.blink_rate = 0;
  uint64_t pairs = 0;
  uint64_t compared = 0;
  for_each_case(600, [&](Random& random) {
    Instance instance = random_instance(random);
    // The shortcuts count on detours that add to each cost.
    const bool is_compared = instance.orders.empty() && instance.apart.empty() &&
                             instance.peak_weight == 0 && instance.fleets.size() == 1 &&
                             instance.fleets[0].resources.empty();
    const Context context;
    const Terrain terrain(instance, *context.params);
    Tours tours(terrain);
    local::Random draws(1);
    Inserter inserter(tours, terrain.prices, draws, unblinking);
    const auto total = [&] {
      Score score = tours.score();
      score.breaches[kShortfall] = 0;
      return score.total(terrain.prices);
    };
    for (Stop stop = 1; stop < instance.size; ++stop) {
      const std::vector<Stop>& group = terrain.groups[stop];
      if (tours.tour_of(stop) != Tours::kOut || instance.peak_weight != 0) continue;
      const Stop second = group.empty() ? 0 : group[1];
      const Inserter::Place place = inserter.find(stop, second, INFINITY);
      if (place.tour == Tours::kOut) continue;
      const bool is_owed =
          tours[place.tour].size() == 0 &&
          tours.used(tours[place.tour].fleet) < instance.fleets[tours[place.tour].fleet].least;
      const double rise = place.rise + (is_owed ? terrain.prices[kShortfall] : 0);
      const double before = total();
      for (size_t position = 0; is_compared && second == 0 && position <= tours[place.tour].size();
           ++position) {
        tours.insert(stop, place.tour, position);
        REQUIRE(total() - before >= rise - 1e-6);
        tours.undo();
        ++compared;
      }
      inserter.apply(stop, second, place);
      tours.commit();
      REQUIRE(total() - before == doctest::Approx(rise).scale(1 + std::abs(before)));
      pairs += second != 0 ? 1 : 0;
    }
  });
  CHECK(pairs > 0);
  CHECK(compared > 0);
}

class Silent final : public Referee {
  bool is_silent() const override { return true; }
  std::optional<Opinion> assess(const Plan& /*plan*/, double /*cost*/) override { return {}; }
};

TEST_CASE("routes: the annealing finds nearly every optimum, and only plans that obey the rules") {
  uint64_t solvable = 0;
  uint64_t solved = 0;
  for_each_case(150, [&](Random& random) {
    const Instance instance = random_instance(random);
    const std::optional<int64_t> least = least_of(feasible_plans(instance));
    Silent referee;
    const Context context;
    Annealing annealing(instance, referee, 0, context);
    annealing.start_from({});
    std::optional<Wide> best;
    while (annealing.coolings() < 6 && (!best || best != least)) {
      annealing.run(100);
      if (const std::optional<Plan> plan = annealing.take_best())
        REQUIRE((best = cost_of(instance, *plan)).has_value());
    }
    solvable += least ? 1 : 0;
    solved += least && best == *least ? 1 : 0;
  });
  CHECK(100 * solved >= 95 * solvable);
}

}  // namespace
}  // namespace gsolve::test
