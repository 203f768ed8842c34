#pragma once

#include <span>

#include "local/weighted_graph.hpp"
#include "params/context.hpp"

namespace gsolve::local {

/// What a step between any two vertices adds to a cycle's length. A step with no edge is dear.
class Distances {
 public:
  static constexpr int64_t kMissing = int64_t{1} << (Weights::kBits + 6);

  Distances(const WeightedGraph& weighted, const Params& params);

  /// Makes an edge's length a mean of its cost and its load. `share` is the load's, from 0 to 1.
  void weigh(double share);

  const Params& params() const { return params_; }
  uint32_t size() const { return size_; }
  /// If there is none, one more than the last edge's number.
  uint32_t edge(uint32_t from, uint32_t to) const {
    return table_.empty() ? search(from, to) : table_[size_t{from} * size_ + to];
  }
  bool exists(uint32_t edge) const { return edge + 1 < lengths_.size(); }
  int64_t length(uint32_t edge) const { return lengths_[edge]; }
  int64_t operator()(uint32_t from, uint32_t to) const { return lengths_[edge(from, to)]; }
  /// Whether a cycle is as long as its reverse.
  bool is_symmetric() const { return is_symmetric_; }

  struct Step {
    uint32_t to;
    int64_t length;
  };
  /// The shortest steps from a vertex, in order.
  std::span<const Step> nearest(uint32_t from) const { return nearest_[from]; }
  /// Adds a step to those, as one that is known to be promising.
  void favour(uint32_t from, uint32_t to);

 private:
  struct Exit {
    uint32_t to;
    uint32_t edge;
  };

  uint32_t search(uint32_t from, uint32_t to) const;

  const WeightedGraph& weighted_;
  const Params& params_;
  uint32_t size_;
  /// By vertex, sorted.
  std::vector<std::vector<Exit>> exits_;
  /// The same as a matrix, unless that would be too large.
  std::vector<uint32_t> table_;
  std::vector<int64_t> lengths_;
  std::vector<std::vector<Step>> nearest_;
  bool is_symmetric_ = true;
};

}  // namespace gsolve::local
