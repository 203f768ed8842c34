// What labels have to follow: the memories of the stops, and a fleet's limits.

#include <algorithm>

#include "routing/bound/labels.hpp"
#include "support/disjoint_sets.hpp"

namespace gsolve::routing {
namespace {

/// Half of each demand counts on the way in and half on the way out, so both directions are alike.
Course::Measure measure_of(const Load& load) {
  const auto size = static_cast<uint32_t>(load.demand.size());
  Course::Measure measure{Matrix(size, 0), load.demand, {}};
  for (Stop from = 0; from < size; ++from) {
    measure.late.push_back(2 * load.capacity - load.demand[from]);
    for (Stop to = 0; to < size; ++to)
      measure.transit(from, to) = load.demand[from] + load.demand[to];
  }
  return measure;
}

/// Has the stops remember each other wherever the measure is level along a cycle. Returns false if
/// there are too many.
bool remember_level_cycles(const Course::Measure& measure, const Fleet& fleet, Memories& memories) {
  constexpr size_t kLargestGroup = 8;
  const uint32_t size = fleet.cost.size();
  std::vector<uint8_t> is_left(size);
  std::vector<uint8_t> is_entered(size);
  const auto for_each_level_arc = [&](auto visit) {
    for (Stop from = 1; from < size; ++from) {
      for (Stop to = 1; to < size; ++to) {
        if (fleet.has_arc(from, to) && measure.transit(from, to) == 0) visit(from, to);
      }
    }
  };
  for_each_level_arc([&](Stop from, Stop to) { is_left[from] = is_entered[to] = 1; });
  DisjointSets sets(size);
  for_each_level_arc([&](Stop from, Stop to) {
    if (is_entered[from] != 0 && is_left[to] != 0) sets.unite(from, to);
  });
  std::vector<std::vector<Stop>> groups(size);
  for (Stop stop = 1; stop < size; ++stop) groups[sets.find(stop)].push_back(stop);
  for (const std::vector<Stop>& group : groups) {
    if (group.size() > kLargestGroup) return false;
    for (const Stop stop : group) {
      if (!std::ranges::all_of(
              group, [&](Stop other) { return memories.add(stop, other, Memories::kLargest); }))
        return false;
    }
  }
  return true;
}

void add_marks(const Instance& instance, Course& course) {
  course.marks.resize(instance.size);
  uint64_t bit = 1;
  const auto forbid_after = [&](Stop earlier, Stop later) {
    course.marks[earlier].closes |= bit;
    course.marks[later].needs_open |= bit;
    bit <<= 1;
  };
  // A tour's orders are many, and would leave few labels comparable.
  if (instance.is_tour()) return;
  for (const auto& [a, b] : instance.apart) forbid_after(a, b), forbid_after(b, a);
  for (const auto& [first, second] : instance.orders) forbid_after(second, first);
  course.has_marks = bit != 1 || !instance.together.empty();
  bit = 1;
  for (const auto& [a, b] : instance.together) {
    course.marks[a].toggles ^= bit;
    course.marks[b].toggles ^= bit;
    bit <<= 1;
  }
}

}  // namespace

Memories::Memories(uint32_t size) : members_(size), bits_(size, 0) {
  for (Stop stop = 1; stop < size; ++stop) add(stop, stop, 1);
}

bool Memories::add(Stop stop, Stop other, size_t most) {
  if (bits_(stop, other) != 0) return true;
  if (members_[stop].size() >= std::min<size_t>(most, kLargest)) return false;
  bits_(stop, other) = 1U << members_[stop].size();
  members_[stop].push_back(other);
  return true;
}

bool Memories::allows(std::span<const Stop> route) const {
  uint32_t memory = 0;
  Stop last = 0;
  for (const Stop stop : route) {
    memory = carried(memory, std::exchange(last, stop), stop);
    if ((memory & 1) != 0) return false;
    memory |= 1;
  }
  return true;
}

bool Memories::forbid_cycles(std::span<const Stop> route, size_t longest, size_t most) {
  bool has_grown = false;
  for (auto first = route.begin(); first != route.end(); ++first) {
    const auto again = std::find(first + 1, route.end(), *first);
    const auto knows = [&](Stop stop) { return bit(stop, *first) != 0; };
    const auto has_room = [&](Stop stop) { return knows(stop) || members_[stop].size() < most; };
    if (again == route.end() || again - first > static_cast<ptrdiff_t>(longest) ||
        std::all_of(first, again, knows) || !std::all_of(first, again, has_room))
      continue;
    std::for_each(first, again, [&](Stop stop) { add(stop, *first, most); });
    has_grown = true;
  }
  return has_grown;
}

Course Course::forward(const Instance& instance, const Fleet& fleet, Memories& memories) {
  Course course;
  const auto add_resources = [&](bool may_fall) {
    for (const Resource& resource : fleet.resources) {
      if (resource.may_fall == may_fall)
        course.measures.push_back({resource.transit, resource.early, resource.late,
                                   resource.ramps.empty() ? nullptr : &resource});
    }
  };
  add_resources(false);
  for (const Load& load : fleet.loads) course.measures.push_back(measure_of(load));
  if (course.measures.empty() || !remember_level_cycles(course.measures[0], fleet, memories)) {
    Load count{std::vector<int64_t>(instance.size, 1), instance.size - 1};
    count.demand[0] = 0;
    course.measures.insert(course.measures.begin() + (course.measures.empty() ? 0 : 1),
                           measure_of(count));
  }
  add_resources(true);
  if (course.measures.size() > kLabelResources) course.measures.resize(kLabelResources);
  course.has_prices = std::ranges::any_of(course.measures, &Measure::priced);
  add_marks(instance, course);
  return course;
}

Course Course::mirrored() const {
  Course other{{}, marks, has_marks};
  for (const auto& [transit, early, late, priced] : measures) {
    Measure& measure = other.measures.emplace_back(Measure{transit.transposed(), early, late});
    for (Stop stop = 1; stop < early.size(); ++stop) {
      measure.early[stop] = late[0] - late[stop];
      measure.late[stop] = late[0] - early[stop];
    }
  }
  for (Marks& own : other.marks) std::swap(own.closes, own.needs_open);
  return other;
}

Wide Course::ramps(const Uses& before, const Uses& after, Stop from, Stop to) const {
  Wide total = 0;
  for (size_t i = 0; i < measures.size(); ++i) {
    const Resource* const resource = measures[i].priced;
    if (resource == nullptr || (to == 0 && resource->finish.empty())) continue;
    total += resource->ramps_at(to, to != 0 ? after[i] : before[i] + resource->finish[from]);
  }
  return total;
}

}  // namespace gsolve::routing
