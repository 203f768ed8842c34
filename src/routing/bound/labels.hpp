#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <tuple>

#include "params/context.hpp"
#include "routing/instance.hpp"

namespace gsolve::routing {

/// A label follows no more of a fleet's loads and resources. Leaving some out is a relaxation.
constexpr size_t kLabelResources = 3;
using Uses = std::array<int64_t, kLabelResources>;

/// A bit for each subset-row cut that has a price.
using CutBits = unsigned __int128;
constexpr size_t kMostPricedCuts = 128;

/// An ng-route (Baldacci, Mingozzi and Roberti, 2011) may come back to a stop only once it has
/// passed one that does not remember that stop.
class Memories {
 public:
  static constexpr uint32_t kLargest = 32;

  explicit Memories(uint32_t size);

  /// The stops that it remembers, itself first.
  const std::vector<Stop>& of(Stop stop) const { return members_[stop]; }
  /// 0 if it does not remember the other.
  uint32_t bit(Stop stop, Stop other) const { return bits_(stop, other); }
  /// Returns whether it remembers the other now. It takes no more than `most`.
  bool add(Stop stop, Stop other, size_t most);
  /// What is left at `to` of a memory at `from`.
  uint32_t carried(uint32_t memory, Stop from, Stop to) const {
    uint32_t kept = 0;
    for (; memory != 0; memory &= memory - 1)
      kept |= bits_(to, members_[from][std::countr_zero(memory)]);
    return kept;
  }
  bool allows(std::span<const Stop> route) const;
  /// Rules out the route's cycles of up to `longest` stops, where there is room. Returns whether
  /// it ruled out any.
  bool forbid_cycles(std::span<const Stop> route, size_t longest, size_t most);

 private:
  std::vector<std::vector<Stop>> members_;
  Square<uint32_t> bits_;
};

/// A fleet's limits, as one direction sees them. Backward, a value is what is left until the end.
struct Course {
  struct Measure {
    Matrix transit;
    std::vector<int64_t> early;
    std::vector<int64_t> late;
    /// Only forward.
    const Resource* priced = nullptr;
  };
  /// What a stop does to the rules on pairs, each of which has a bit.
  struct Marks {
    uint64_t closes = 0;
    uint64_t needs_open = 0;
    uint64_t toggles = 0;
  };

  /// The first never falls, and every cycle that memories allow raises one that never falls.
  std::vector<Measure> measures;
  /// By stop.
  std::vector<Marks> marks;
  bool has_marks = false;
  bool has_prices = false;

  /// It may add to the memories.
  static Course forward(const Instance& instance, const Fleet& fleet, Memories& memories);
  Course mirrored() const;
  int64_t horizon(size_t measure) const { return measures[measure].late[0]; }
  /// Returns false if the stop's window has closed.
  bool advance(Uses& uses, Stop from, Stop to) const {
    for (size_t i = 0; i < measures.size(); ++i) {
      uses[i] = std::max(uses[i] + measures[i].transit(from, to), measures[i].early[to]);
      if (uses[i] > measures[i].late[to]) return false;
    }
    return true;
  }
  /// The ramps of arriving at `to`, given the values before and after.
  Wide ramps(const Uses& before, const Uses& after, Stop from, Stop to) const;
};

/// The costs of one pricing, all in units of 2 to the power of minus `shift`.
struct Prices {
  Matrix arcs;
  int shift = 0;
  /// A route pays a cut's price for each second member that it visits while it stays in the scope.
  std::vector<int64_t> cuts = {};
  /// These two are by stop, or empty.
  std::vector<CutBits> members = {};
  std::vector<CutBits> scopes = {};

  int64_t of(CutBits bits) const {
    int64_t total = 0;
    for (size_t base = 0; bits != 0; bits >>= 64, base += 64) {
      for (auto word = static_cast<uint64_t>(bits); word != 0; word &= word - 1)
        total += cuts[base + std::countr_zero(word)];
    }
    return total;
  }
};

/// The start of a route.
struct Label {
  int64_t cost = 0;
  Uses uses{};
  uint32_t memory = 0;
  Stop stop = 0;
  uint32_t parent = 0;
  /// The cuts of which it has an odd number of members.
  CutBits odd = 0;
  uint64_t closed = 0;
  uint64_t open = 0;
};

/// All the labels that no other dominates, up to some value of the first measure.
class Sweep {
 public:
  struct Entry {
    int64_t cost;
    /// The first measure, and the least of that over this and all cheaper entries.
    int64_t use;
    int64_t least_use;
    uint32_t memory;
    uint32_t label;
  };
  struct Scope {
    /// Labels past this are dropped.
    int64_t farthest = INT64_MAX;
    /// If not 0, labels are compared on cost and first measure alone, and each stop has only
    /// this many arcs. That may lose any route.
    size_t arcs = 0;
    /// If set, a label that none of the other direction can finish below `ceiling` is dropped. That
    /// sweep must be whole up to `other_reach`.
    const Sweep* other = nullptr;
    int64_t other_reach = 0;
    int64_t ceiling = 0;
    /// It gives up once `work` is past this.
    uint64_t most_work = UINT64_MAX;
  };

  /// `costs` is by this direction. Returns false if there would be too many labels, or too much
  /// work.
  bool run(const Course& course, const Memories& memories, const Prices& prices,
           const Matrix& costs, const Scope& scope, const Context& context);

  const Label& operator[](uint32_t number) const { return labels_[number]; }
  size_t size() const { return labels_.size(); }
  /// The cheapest first.
  std::span<const Entry> at(Stop stop) const { return entries_[stop]; }
  /// The same, from the first that uses at most `room`.
  std::span<const Entry> within(Stop stop, int64_t room) const;
  /// From its own stop back to the first.
  void trace(uint32_t number, Route& route) const;

  /// Elementary steps so far.
  uint64_t work = 0;

 private:
  bool is_dominated(const Label& label, const Prices& prices, bool is_rough);
  void settle(const Label& label);

  std::vector<Label> labels_;
  std::vector<std::vector<Entry>> entries_;
  /// By stop: the cost of the cheapest label that dominates all that come later and cost no less.
  std::vector<int64_t> floors_;
  bool is_plain_ = true;
  /// The labels that wait, and a heap of their first measures, costs and numbers.
  std::vector<Label> waiting_;
  std::vector<uint32_t> free_;
  std::vector<std::tuple<int64_t, int64_t, uint32_t>> queue_;
};

}  // namespace gsolve::routing
