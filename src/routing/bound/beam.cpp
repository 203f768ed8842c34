#include "routing/bound/beam.hpp"

#include <algorithm>

namespace gsolve::routing {

Beam::Beam(const Tightened& tightened, const Course& course, const Memories& memories,
           const Prices& prices, const Sweep& ends, size_t width)
    : course_(course),
      memories_(memories),
      prices_(prices),
      ends_(ends),
      width_(width),
      heads_(prices.arcs.size()),
      predecessors_(heads_.size()),
      deadlines_(heads_.size()),
      states_{{{}, {}, 0, 0, 0, 0, kEnd}} {
  for (Stop from = 0; from < heads_.size(); ++from) {
    for (Stop to = 1; to < heads_.size(); ++to) {
      if (prices.arcs(from, to) != kNoArc) heads_[from].push_back(to);
      if (tightened.precedes.size() > 0 && tightened.precedes(from, to) != 0)
        predecessors_[to].set(from);
    }
  }
  for (const auto& [first, second] : tightened.instance.orders) predecessors_[second].set(first);
  find_deadlines();
}

void Beam::find_deadlines() {
  const Course::Measure& measure = course_.measures[0];
  const auto size = static_cast<uint32_t>(heads_.size());
  // From the second stop, the latest value at the first that still reaches it.
  Matrix latest(size, -1);
  std::vector<Stop> open;
  for (Stop goal = 1; goal < size; ++goal) {
    open.clear();
    for (Stop stop = 1; stop < size; ++stop) {
      if (stop != goal) open.push_back(stop);
    }
    int64_t* const row = &latest(goal, 0);
    row[goal] = measure.late[goal];
    for (Stop to = goal; !open.empty() && row[to] >= 0;) {
      size_t best = 0;
      for (size_t i = 0; i < open.size(); ++i) {
        const Stop from = open[i];
        if (prices_.arcs(from, to) != kNoArc && row[to] >= measure.early[to])
          row[from] = std::max(row[from],
                               std::min(row[to] - measure.transit(from, to), measure.late[from]));
        if (row[from] > row[open[best]]) best = i;
      }
      work_ += open.size();
      to = std::exchange(open[best], open.back());
      open.pop_back();
    }
  }
  for (Stop stop = 1; stop < size; ++stop) {
    std::vector<std::pair<int64_t, Stop>> goals;
    for (Stop goal = 1; goal < size; ++goal) goals.emplace_back(latest(goal, stop), goal);
    std::ranges::sort(goals);
    Stops lost;
    for (const auto& [value, goal] : goals) deadlines_[stop].emplace_back(value, lost.set(goal));
  }
}

bool Beam::leaves_time(const State& state) const {
  const auto& deadlines = deadlines_[state.last];
  const auto met = std::ranges::partition_point(
      deadlines, [&](const auto& deadline) { return deadline.first < state.uses[0]; });
  return met == deadlines.begin() || (met[-1].second & ~state.visited).none();
}

std::optional<int64_t> Beam::least_rest(const State& state, int64_t room) {
  const std::vector<Stop>& known = memories_.of(state.last);
  uint32_t visited = 0;
  for (size_t i = 1; i < known.size(); ++i) visited |= state.visited[known[i]] ? 1U << i : 0;
  const int64_t time = course_.horizon(0) - state.uses[0];
  work_ += 30;
  for (const Sweep::Entry& entry : ends_.within(state.last, time)) {
    if (entry.cost >= room) break;
    ++work_;
    if (entry.use <= time && (entry.memory & visited) == 0) return entry.cost;
  }
  return {};
}

size_t Beam::find(const State& state) const {
  const size_t mask = table_.size() - 1;
  size_t slot = (std::hash<Stops>()(state.visited) + state.last * 0x9E3779B9ULL) & mask;
  while (table_[slot] != kEnd &&
         (next_[table_[slot]].last != state.last || next_[table_[slot]].visited != state.visited))
    slot = (slot + 1) & mask;
  return slot;
}

void Beam::keep(State state, int64_t ceiling) {
  const std::optional<int64_t> rest = least_rest(state, ceiling - state.price);
  if (!rest) return;
  state.estimate = state.price + *rest;
  if (2 * next_.size() >= table_.size()) {
    const std::vector<uint32_t> old =
        std::exchange(table_, std::vector<uint32_t>(4 * table_.size(), kEnd));
    for (const uint32_t first : old) {
      if (first != kEnd) table_[find(next_[first])] = first;
    }
  }
  const auto dominates = [](const State& a, const State& b) {
    return a.price <= b.price && std::ranges::equal(a.uses, b.uses, std::less_equal());
  };
  uint32_t& first = table_[find(state)];
  work_ += 60;
  for (uint32_t* link = &first; *link != kEnd;) {
    State& rival = next_[*link];
    if (dominates(rival, state)) return;
    if (dominates(state, rival)) {
      rival.estimate = INT64_MAX;
      *link = rival.rival;
    } else {
      link = &rival.rival;
    }
    work_ += 10;
  }
  state.rival = std::exchange(first, next_.size());
  next_.push_back(state);
}

void Beam::narrow() {
  std::erase_if(next_, [](const State& state) { return state.estimate == INT64_MAX; });
  if (next_.size() <= width_) return;
  const auto end = next_.begin() + static_cast<ptrdiff_t>(width_);
  std::ranges::nth_element(
      next_, end, {}, [](const State& state) { return std::pair(state.estimate, state.uses[0]); });
  work_ += 20 * next_.size();
  bound_ = std::min(bound_, end->estimate);
  next_.erase(end, next_.end());
}

void Beam::finish(int64_t ceiling) {
  std::optional<uint32_t> best;
  for (uint32_t number = 0; number < states_.size(); ++number) {
    const State& state = states_[number];
    Uses uses = state.uses;
    if (prices_.arcs(state.last, 0) == kNoArc || !course_.advance(uses, state.last, 0)) continue;
    const Wide ramps = std::min<Wide>(course_.ramps(state.uses, uses, state.last, 0), kNoArc);
    const Wide price = state.price + prices_.arcs(state.last, 0) + (ramps << prices_.shift);
    if (price < ceiling) bound_ = std::min(bound_, ceiling = saturate(price)), best = number;
  }
  for (size_t position = history_.size(); best && position-- > 0;
       best = history_[position][*best].second)
    tour_.push_back(history_[position][*best].first);
  std::ranges::reverse(tour_);
  states_.clear();
}

void Beam::advance(int64_t ceiling, const Context& context) {
  constexpr uint32_t kPollInterval = 1024;
  if (history_.size() + 1 == heads_.size()) return finish(ceiling);
  next_.clear();
  table_.assign(std::bit_ceil(4 * states_.size()), kEnd);
  for (uint32_t number = 0; number < states_.size(); ++number) {
    if (number % kPollInterval == 0) context.poll();
    const State& state = states_[number];
    const Stops left = ~state.visited;
    work_ += 20 + heads_[state.last].size();
    for (const Stop to : heads_[state.last]) {
      if (state.visited[to] || (predecessors_[to] & left).any()) continue;
      State next{state.visited, state.uses, state.price + prices_.arcs(state.last, to), 0, to,
                 number,        kEnd};
      work_ += 20;
      next.visited.set(to);
      if (!course_.advance(next.uses, state.last, to) || !leaves_time(next)) continue;
      if (course_.has_prices) {
        const Wide ramps =
            std::min<Wide>(course_.ramps(state.uses, next.uses, state.last, to), kNoArc);
        next.price = saturate(std::min<Wide>(next.price + (ramps << prices_.shift), kNoArc));
      }
      keep(next, ceiling);
    }
  }
  narrow();
  states_.swap(next_);
  auto& steps = history_.emplace_back();
  steps.reserve(states_.size());
  for (const State& state : states_) steps.emplace_back(state.last, state.parent);
}

}  // namespace gsolve::routing
