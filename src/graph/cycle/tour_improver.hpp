#pragma once

#include "graph/cycle/tour.hpp"

namespace gsolve::local {

/// Shortens a tour around the vertices that have been touched: by exchanging two segments, and,
/// where distances are symmetric, by chains of reversals (Lin and Kernighan, 1973).
class TourImprover {
 public:
  explicit TourImprover(const Distances& distances)
      : distances_(distances), is_queued_(distances.size()) {}

  void touch(uint32_t vertex);
  void touch_all(const Tour& tour);
  /// Returns the length that it saves.
  int64_t improve(Tour& tour, const Context& context);
  /// Reorders three neighbouring segments, which no single move undoes. Returns the length that it
  /// adds.
  int64_t kick(Tour& tour, Dice& dice);

  Effort effort() const {
    return 0.012 * static_cast<double>(steps_) + 0.001 * static_cast<double>(moved_);
  }

 private:
  int64_t exchange_segments(Tour& tour, uint32_t a);
  /// The tour has the edge from `base` to `loose`. `gain` is what it would save if that edge were
  /// free.
  int64_t extend_chain(Tour& tour, uint32_t base, uint32_t loose, int64_t gain, size_t depth);
  /// Reverses the path that starts at `first`, beside `base`, and ends at `last`.
  void flip(Tour& tour, uint32_t base, uint32_t first, uint32_t last);
  /// Puts the segments that end at each of these vertices but the first in the opposite order.
  void reorder(Tour& tour, std::span<const uint32_t> ends);

  const Distances& distances_;
  std::vector<uint32_t> queue_;
  std::vector<bool> is_queued_;
  /// The edges that the chain has added, which it must not remove.
  std::vector<std::pair<uint32_t, uint32_t>> added_;
  uint64_t steps_ = 0;
  uint64_t moved_ = 0;
};

/// What the searches of cycles have in common.
class CycleSearch : public Heuristic {
 public:
  CycleSearch(const WeightedGraph& weighted, uint32_t seed, const Context& context)
      : weighted_(weighted), context_(context), dice_(seed) {}

  std::optional<Choice> mirrored(const Choice& choice) const override {
    return reversed(weighted_.graph, choice);
  }
  Effort effort() const override { return own_effort_ + improver_.effort(); }

 protected:
  const WeightedGraph& weighted_;
  Context context_;
  Dice dice_;
  Distances distances_{weighted_, *context_.params};
  TourImprover improver_{distances_};
  Tour tour_{distances_.size(), {}};
  Effort own_effort_ = 0;
};

}  // namespace gsolve::local
