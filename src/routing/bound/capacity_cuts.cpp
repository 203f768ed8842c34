// Rounded capacity cuts. Sets grow greedily from each stop, and those that come close are improved
// by a short tabu search (Augerat and others, 1998).

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "local/random.hpp"
#include "lp/separator.hpp"
#include "routing/bound/cuts.hpp"

namespace gsolve::routing {
namespace {

constexpr double kLeastViolation = 0.02;

class CapacitySeparator {
 public:
  CapacitySeparator(CutSearch& search, const Load& load)
      : search_(search),
        instance_(search.tightened.instance),
        size_(instance_.size),
        capacity_(load.capacity),
        demands_(load.demand),
        near_(size_),
        visits_(size_),
        keys_(size_) {
    for (const auto& [from, to, value] : search.flow.arcs) {
      visits_[from] += value / 2;
      visits_[to] += value / 2;
      if (from == 0 || to == 0) continue;
      near_[from].emplace_back(to, value);
      near_[to].emplace_back(from, value);
    }
    for (Stop stop = 1; stop < size_; ++stop) {
      keys_[stop] = random_.next();
      if (instance_.is_optional[stop] != 0) demands_[stop] = 0;
    }
  }

  void run() {
    constexpr uint64_t kStepsOfStop = 60'000;
    const uint64_t last_step = search_.work + kStepsOfStop * std::max(size_, 50U);
    std::vector<Stop> seeds;
    for (Stop stop = 1; stop < size_; ++stop)
      seeds.insert(seeds.begin() + random_.below(stop), stop);
    // Bringing in demand is worth more or less than staying connected.
    for (const double appetite : {0.0, 1.0}) {
      for (const Stop seed : seeds) {
        if (visits_[seed] > lp::kTolerance && (search_.work < last_step || found_.empty()))
          grow(seed, appetite);
      }
    }
    std::vector<Found*> best;
    best.reserve(found_.size());
    for (auto& [key, found] : found_) best.push_back(&found);
    std::ranges::stable_sort(best, std::greater(), &Found::merit);
    best.resize(std::min(best.size(), search_.most));
    for (Found* found : best) search_.cuts.push_back(cut_for(std::move(*found)));
  }

 private:
  struct Set {
    std::vector<uint8_t> is_in;
    /// By stop: the flow between it and the set.
    std::vector<double> ties;
    /// The stops that are in, or have had a tie.
    std::vector<Stop> touched = {};
    std::vector<uint8_t> is_touched = is_in;
    double inflow = 0;
    int64_t demand = 0;
    uint32_t size = 0;
    uint32_t mandatory = 0;
    uint64_t key = 0;
  };
  struct Found {
    double merit;
    std::vector<uint8_t> is_in;
    int64_t routes;
    /// If the set has only optional stops, the one that it needs a route for.
    Stop witness;
  };

  void flip(Set& set, Stop stop) {
    const int sign = (set.is_in[stop] ^= 1) != 0 ? 1 : -1;
    set.inflow += sign * (visits_[stop] - set.ties[stop]);
    set.demand += sign * demands_[stop];
    set.size += sign;
    set.mandatory += instance_.is_optional[stop] == 0 ? sign : 0;
    set.key ^= keys_[stop];
    const auto touch = [&set](Stop other) {
      if (std::exchange(set.is_touched[other], 1) == 0) set.touched.push_back(other);
    };
    touch(stop);
    for (const auto& [other, value] : near_[stop]) {
      set.ties[other] += sign * value;
      touch(other);
    }
    search_.work += 10 + 2 * near_[stop].size();
  }

  int64_t routes_for(int64_t demand) const {
    return std::max<int64_t>((demand + capacity_ - 1) / capacity_, 1);
  }
  double violation(const Set& set, Stop seed) const {
    return (set.mandatory > 0 ? static_cast<double>(routes_for(set.demand)) : visits_[seed]) -
           set.inflow;
  }

  void record(const Set& set, Stop seed) {
    const double amount = violation(set, seed);
    if (amount < kLeastViolation || set.size == 0 || found_.contains(set.key) ||
        (set.mandatory == 0 && set.is_in[seed] == 0))
      return;
    found_[set.key] = {amount / std::sqrt(std::sqrt(std::min(set.size, size_ - set.size))),
                       set.is_in, set.mandatory > 0 ? routes_for(set.demand) : 0,
                       set.mandatory > 0 ? 0 : seed};
    search_.work += size_ / 8;
  }

  void grow(Stop seed, double appetite) {
    constexpr double kClose = -0.4;
    Set set{std::vector<uint8_t>(size_), std::vector<double>(size_)};
    // For each number of routes, the most violated set is kept.
    std::optional<Set> best;
    const auto finish_level = [&] {
      if (best && improved_.insert(best->key).second) improve(*best, seed);
      best.reset();
    };
    for (Stop next = seed; next != 0;) {
      const int64_t routes = routes_for(set.demand);
      flip(set, next);
      if (routes_for(set.demand) != routes) finish_level();
      if (violation(set, seed) > (best ? violation(*best, seed) + lp::kTolerance
                                  : routes_for(set.demand) > 1 ? kClose
                                                               : kLeastViolation)) {
        best = set;
        search_.work += size_ / 2;
      }
      next = 0;
      double best_gain = -INFINITY;
      for (const Stop stop : set.touched) {
        if (set.is_in[stop] != 0) continue;
        const double gain = set.ties[stop] - visits_[stop] +
                            (appetite + 1e-3) * static_cast<double>(demands_[stop]) /
                                static_cast<double>(capacity_);
        if (gain > best_gain) best_gain = gain, next = stop;
      }
      search_.work += set.touched.size();
    }
    finish_level();
  }

  /// Adds and drops stops, and keeps the number of routes.
  void improve(Set set, Stop seed) {
    constexpr int kMoves = 10;
    constexpr size_t kTenure = 5;
    const int64_t floor = (routes_for(set.demand) - 1) * capacity_;
    Set best = set;
    std::vector<Stop> recent;
    for (int move = 0; move < kMoves && floor > 0; ++move) {
      Stop chosen = 0;
      double best_change = INFINITY;
      for (const Stop stop : set.touched) {
        const bool is_in = set.is_in[stop] != 0;
        const double change = (is_in ? -1 : 1) * (visits_[stop] - set.ties[stop]);
        if (change < best_change &&
            (is_in ? set.demand - demands_[stop] > floor : set.ties[stop] > lp::kTolerance) &&
            std::ranges::count(recent, stop) == 0)
          best_change = change, chosen = stop;
      }
      search_.work += 2 * set.touched.size();
      if (chosen == 0) break;
      flip(set, chosen);
      if (recent.size() == kTenure) recent.erase(recent.begin());
      recent.push_back(chosen);
      if (violation(set, seed) > violation(best, seed) + lp::kTolerance) best = set;
    }
    record(best, seed);
  }

  ArcCut cut_for(Found found) const {
    ArcCut cut{found.routes > 1 ? "capacity cut" : "route subtour cut", found.routes, found.is_in,
               std::move(found.is_in)};
    for (uint8_t& is_tail : cut.tails) is_tail ^= 1;
    for (Stop from = 0; from < size_ && found.witness != 0; ++from) {
      if (from != found.witness) cut.extras.push_back({{from, found.witness}, -1});
    }
    return cut;
  }

  CutSearch& search_;
  const Instance& instance_;
  uint32_t size_;
  int64_t capacity_;
  std::vector<int64_t> demands_;
  std::vector<std::vector<std::pair<Stop, double>>> near_;
  std::vector<double> visits_;
  std::vector<uint64_t> keys_;
  local::Random random_{search_.flow.arcs.size()};
  std::map<uint64_t, Found> found_;
  std::set<uint64_t> improved_;
};

}  // namespace

void separate_capacities(CutSearch& search) {
  const std::vector<Load>& loads = search.tightened.merged.loads;
  if (loads.empty())
    CapacitySeparator(search, {std::vector<int64_t>(search.tightened.instance.size), 1}).run();
  for (const Load& load : loads) CapacitySeparator(search, load).run();
}

}  // namespace gsolve::routing
