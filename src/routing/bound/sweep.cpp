// The labelling algorithm. Labels are settled in the order of their first measure, so only an
// earlier one can dominate.

#include <algorithm>

#include "routing/bound/labels.hpp"

namespace gsolve::routing {
namespace {

/// Two labels and an arc must add up in 64 bits.
constexpr int64_t kDearest = int64_t{1} << 60;

using Steps = std::vector<std::vector<std::pair<int64_t, Stop>>>;

Steps steps_of(const Matrix& costs, size_t most) {
  Steps steps(costs.size());
  for (Stop from = 0; from < costs.size(); ++from) {
    auto& own = steps[from];
    for (Stop to = 1; to < costs.size(); ++to) {
      if (costs(from, to) != kNoArc) own.emplace_back(costs(from, to), to);
    }
    if (from == 0 || most == 0 || own.size() <= most) continue;
    std::ranges::nth_element(own, own.begin() + static_cast<ptrdiff_t>(most));
    own.resize(most);
  }
  return steps;
}

}  // namespace

std::span<const Sweep::Entry> Sweep::within(Stop stop, int64_t room) const {
  const std::vector<Entry>& entries = entries_[stop];
  return {std::ranges::partition_point(
              entries, [room](const Entry& entry) { return entry.least_use > room; }),
          entries.end()};
}

void Sweep::trace(uint32_t number, Route& route) const {
  for (; number != 0; number = labels_[number].parent) route.push_back(labels_[number].stop);
}

bool Sweep::is_dominated(const Label& label, const Prices& prices, bool is_rough) {
  if (label.cost >= floors_[label.stop]) return true;
  const std::vector<Entry>& entries = entries_[label.stop];
  if (is_rough && is_plain_) return false;
  const uint32_t foreign = is_rough ? 0 : ~label.memory;
  // Those that cost nearly as much are the likeliest to remember as little.
  const auto end = std::ranges::upper_bound(entries, label.cost, {}, &Entry::cost);
  const auto found =
      std::find_if(std::reverse_iterator(end), entries.rend(), [&](const Entry& entry) {
        if ((entry.memory & foreign) != 0) return false;
        if (is_plain_) return true;
        const Label& other = labels_[entry.label];
        work += 4;
        return other.uses[1] <= label.uses[1] && other.uses[2] <= label.uses[2] &&
               other.open == label.open &&
               (is_rough || ((other.closed & ~label.closed) == 0 &&
                             other.cost + prices.of(other.odd & ~label.odd) <= label.cost));
      });
  work += 10 + (found - std::reverse_iterator(end));
  return found != entries.rend();
}

void Sweep::settle(const Label& label) {
  std::vector<Entry>& entries = entries_[label.stop];
  const auto at = std::ranges::upper_bound(entries, label.cost, {}, &Entry::cost);
  work += 30 + (entries.end() - at);
  entries.insert(
      at, {label.cost, label.uses[0], 0, label.memory, static_cast<uint32_t>(labels_.size())});
  labels_.push_back(label);
}

bool Sweep::run(const Course& course, const Memories& memories, const Prices& prices,
                const Matrix& costs, const Scope& scope, const Context& context) {
  constexpr size_t kPollInterval = 1024;
  const bool is_rough = scope.arcs != 0;
  const bool has_cuts = !prices.cuts.empty();
  const Steps steps = steps_of(costs, scope.arcs);
  work += 3 * costs.size() * costs.size();
  const bool has_one_measure = course.measures.size() == 1 && !course.has_marks;
  is_plain_ = has_one_measure && (is_rough || !has_cuts);
  labels_.clear();
  entries_.resize(costs.size());
  for (std::vector<Entry>& entries : entries_) entries.clear();
  floors_.assign(costs.size(), INT64_MAX);
  waiting_.assign(1, {});
  free_.clear();
  queue_.assign(1, {});

  const auto extend = [&](const Label& label, Label& next) {
    const Stop to = next.stop;
    if ((label.memory & memories.bit(label.stop, to)) != 0 ||
        !course.advance(next.uses, label.stop, to) || next.uses[0] > scope.farthest)
      return false;
    if (course.has_prices)
      next.cost = saturate(std::min<Wide>(
          next.cost + (std::min<Wide>(course.ramps(label.uses, next.uses, label.stop, to), kDearest)
                       << prices.shift),
          kDearest));
    if (has_cuts) {
      next.odd = label.odd & prices.scopes[to];
      next.cost += prices.of(next.odd & prices.members[to]);
      next.odd ^= prices.members[to];
    }
    if (course.has_marks) {
      const Course::Marks& marks = course.marks[to];
      if ((label.closed & marks.needs_open) != 0) return false;
      next.closed = label.closed | marks.closes;
      next.open = label.open ^ marks.toggles;
    }
    if (const int64_t room = course.horizon(0) - next.uses[0];
        scope.other != nullptr && room <= scope.other_reach) {
      const std::span<const Entry> ends = scope.other->within(to, room);
      if (ends.empty() || next.cost + ends[0].cost >= scope.ceiling) return false;
    }
    next.memory = memories.carried(label.memory, label.stop, to) | 1;
    return true;
  };

  while (!queue_.empty()) {
    std::ranges::pop_heap(queue_, std::greater());
    const Label label = waiting_[free_.emplace_back(std::get<2>(queue_.back()))];
    queue_.pop_back();
    work += 60;
    if (is_dominated(label, prices, is_rough)) continue;
    if (labels_.size() % kPollInterval == 0) context.poll();
    if (labels_.size() + queue_.size() / 4 > context.params->most_labels ||
        std::abs(label.cost) >= kDearest || work > scope.most_work)
      return false;
    const auto number = static_cast<uint32_t>(labels_.size());
    settle(label);
    if (has_one_measure && (is_rough || label.memory == 1))
      floors_[label.stop] =
          std::min(floors_[label.stop], label.cost + (is_rough ? 0 : prices.of(label.odd)));
    work += 3 * steps[label.stop].size();
    for (const auto& [cost, to] : steps[label.stop]) {
      if (label.cost + cost >= floors_[to]) continue;
      Label next{label.cost + cost, label.uses, 0, to, number};
      work += 10;
      if (!extend(label, next) || is_dominated(next, prices, is_rough)) continue;
      if (free_.empty()) free_.push_back(waiting_.size()), waiting_.emplace_back();
      waiting_[free_.back()] = next;
      queue_.emplace_back(next.uses[0], next.cost, free_.back());
      free_.pop_back();
      std::ranges::push_heap(queue_, std::greater());
    }
  }
  for (std::vector<Entry>& entries : entries_) {
    int64_t least = INT64_MAX;
    for (Entry& entry : entries) entry.least_use = least = std::min(least, entry.use);
  }
  return true;
}

}  // namespace gsolve::routing
