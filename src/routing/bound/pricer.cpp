#include "routing/bound/pricer.hpp"

#include <algorithm>

namespace gsolve::routing {
namespace {

constexpr Effort kEffortOfWork = 0.0012;

Memories nearest_stops(const Fleet& fleet, size_t count) {
  const uint32_t size = fleet.cost.size();
  Memories memories(size);
  for (Stop stop = 1; stop < size; ++stop) {
    std::vector<std::pair<int64_t, Stop>> cycles;
    for (Stop other = 1; other < size; ++other) {
      if (fleet.has_arc(stop, other) && fleet.has_arc(other, stop))
        cycles.emplace_back(fleet.cost(stop, other) + fleet.cost(other, stop), other);
    }
    std::ranges::sort(cycles);
    for (const auto& [cost, other] : cycles) memories.add(stop, other, count);
  }
  return memories;
}

}  // namespace

Pricer::Pricer(const Tightened& tightened, uint32_t fleet, const Context& context)
    : context_(context),
      is_symmetric_(tightened.is_symmetric),
      memories_(nearest_stops(tightened.instance.fleets[fleet],
                              tightened.instance.is_tour() ? context.params->first_tour_memory
                                                           : context.params->first_memory)),
      forward_(Course::forward(tightened.instance, tightened.instance.fleets[fleet], memories_)),
      backward_(forward_.mirrored()),
      middle_(forward_.horizon(0) / 2) {
  // A ramp's cost is known only going forward.
  if (forward_.has_prices) middle_ = forward_.horizon(0);
}

Effort Pricer::effort() const {
  return kEffortOfWork * static_cast<double>(work_ + starts_.work + ends_.work +
                                             whole_starts_.work + whole_ends_.work);
}

template <typename Visit>
void Pricer::join(const Label& label, Stop to, const Sweep& ends, const Prices& prices,
                  const int64_t& ceiling, Visit visit) {
  const Stop from = label.stop;
  Uses uses = label.uses;
  work_ += 6;
  int64_t cost = label.cost + prices.arcs(from, to);
  if (ends.at(to).empty() || cost + ends.at(to)[0].cost >= ceiling ||
      !forward_.advance(uses, from, to))
    return;
  if (to == 0 && forward_.has_prices)
    cost = saturate(std::min<Wide>(
        cost + (std::min<Wide>(forward_.ramps(label.uses, uses, from, 0), kNoArc) << prices.shift),
        kNoArc));
  const int64_t room = forward_.horizon(0) - uses[0];
  const uint32_t memory = memories_.carried(label.memory, from, to);
  work_ += 20;
  for (const Sweep::Entry& entry :
       (memory & 1) == 0 ? ends.within(to, room) : std::span<const Sweep::Entry>()) {
    if (cost + entry.cost >= ceiling) return;
    ++work_;
    if (entry.use > room || (entry.memory & memory) != 0) continue;
    const Label& end = ends[entry.label];
    bool fits = (label.closed & end.closed) == 0 && label.open == end.open;
    for (size_t i = 1; i < forward_.measures.size(); ++i)
      fits &= uses[i] + end.uses[i] <= forward_.horizon(i);
    const int64_t total = cost + entry.cost + prices.of(label.odd & end.odd);
    work_ += 8;
    if (fits && total < ceiling) visit(total, entry.label);
  }
}

bool Pricer::sweep_halves(const Prices& prices, size_t arcs) {
  // Nothing else runs meanwhile, so a hard pricing may only double the time spent so far.
  const auto turn = static_cast<uint64_t>(std::max(context_.params->first_pricing_turn, effort()) /
                                          kEffortOfWork);
  const auto sweep = [&](Sweep& half, const Course& course, const Matrix& costs, int64_t farthest) {
    const Sweep::Scope scope{.farthest = farthest, .arcs = arcs, .most_work = half.work + turn};
    const bool is_whole = half.run(course, memories_, prices, costs, scope, context_);
    was_put_off_ = !is_whole && half.work > scope.most_work;
    return is_whole;
  };
  return sweep(starts_, forward_, prices.arcs, middle_) &&
         (is_symmetric_ ||
          sweep(ends_, backward_, prices.arcs.transposed(), forward_.horizon(0) - middle_ - 1));
}

std::optional<std::vector<Pricer::Found>> Pricer::price(const Prices& prices, int64_t ceiling,
                                                        size_t most, size_t arcs) {
  if (!sweep_halves(prices, arcs)) return {};
  // A heap of the best so far. Each start gives only its cheapest, so that they differ more.
  std::vector<std::tuple<int64_t, uint32_t, uint32_t>> best;
  const Course::Measure& first = forward_.measures[0];
  std::vector<Stop> heads;
  for (Stop from = 0; from < prices.arcs.size(); ++from) {
    context_.poll();
    heads.clear();
    for (Stop to = 0; to < prices.arcs.size(); ++to) {
      if (prices.arcs(from, to) != kNoArc && !ends().at(to).empty()) heads.push_back(to);
    }
    for (const Sweep::Entry& start : starts_.at(from)) {
      int64_t own_ceiling = ceiling;
      std::optional<uint32_t> own_end;
      work_ += 2 * heads.size();
      for (const Stop to : heads) {
        if (to != 0 && std::max(start.use + first.transit(from, to), first.early[to]) <= middle_)
          continue;
        join(starts_[start.label], to, ends(), prices, own_ceiling,
             [&](int64_t cost, uint32_t end) { own_ceiling = cost, own_end = end; });
      }
      if (!own_end) continue;
      best.emplace_back(own_ceiling, start.label, *own_end);
      std::ranges::push_heap(best);
      if (best.size() > most) std::ranges::pop_heap(best), best.pop_back();
      if (best.size() == most) ceiling = std::get<0>(best[0]);
    }
  }
  std::ranges::sort(best);
  std::vector<Found> found;
  for (const auto& [cost, start, end] : best) {
    Route& route = found.emplace_back(Found{cost, {}}).route;
    starts_.trace(start, route);
    std::ranges::reverse(route);
    ends().trace(end, route);
  }
  if (arcs == 0 && !is_symmetric_ && !forward_.has_prices) {
    const int64_t stride = forward_.horizon(0) / 50 + 1;
    if (4 * starts_.size() > 5 * ends_.size()) middle_ = std::max<int64_t>(middle_ - stride, 0);
    if (4 * ends_.size() > 5 * starts_.size())
      middle_ = std::min(middle_ + stride, forward_.horizon(0));
  }
  return found;
}

bool Pricer::sweep_backward(const Prices& prices, Sweep& sweep) {
  const bool is_whole =
      sweep.run(backward_, memories_, prices, prices.arcs.transposed(), {}, context_);
  work_ += std::exchange(sweep.work, 0);
  return is_whole;
}

std::vector<StopPair> Pricer::find_useless_arcs(const Prices& prices, int64_t ceiling) {
  std::vector<StopPair> useless;
  const int64_t horizon = forward_.horizon(0);
  // A forward label has paid its stop's ramp and a backward one has not, so together they pay once.
  // A cut could be paid for twice at the stop that they share, and so the halves go without.
  const Prices bare{prices.arcs, prices.shift};
  if (!sweep_halves(bare, 0) ||
      !whole_starts_.run(forward_, memories_, prices, prices.arcs,
                         {INT64_MAX, 0, &ends(), horizon - middle_ - 1, ceiling}, context_) ||
      (!is_symmetric_ && !whole_ends_.run(backward_, memories_, prices, prices.arcs.transposed(),
                                          {INT64_MAX, 0, &starts_, middle_, ceiling}, context_)))
    return useless;
  const Sweep& whole_ends = is_symmetric_ ? whole_starts_ : whole_ends_;
  for (Stop from = 0; from < prices.arcs.size(); ++from) {
    context_.poll();
    for (Stop to = is_symmetric_ ? from : 0; to < prices.arcs.size(); ++to) {
      if (prices.arcs(from, to) == kNoArc) continue;
      int64_t own_ceiling = ceiling;
      for (const Sweep::Entry& start : whole_starts_.at(from)) {
        join(whole_starts_[start.label], to, whole_ends, prices, own_ceiling,
             [&](int64_t, uint32_t) { own_ceiling = INT64_MIN; });
        if (own_ceiling != ceiling) break;
      }
      if (own_ceiling != ceiling) continue;
      useless.emplace_back(from, to);
      if (is_symmetric_) useless.emplace_back(to, from);
    }
  }
  context_.count("arc ruled out by its price", useless.size());
  return useless;
}

}  // namespace gsolve::routing
