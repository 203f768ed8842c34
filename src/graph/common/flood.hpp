#pragma once

#include "graph/common/network.hpp"

namespace gsolve::encode {

/// A breadth-first search of a network. Each new one costs only as much as it reaches.
class Flood {
 public:
  explicit Flood(const Network& network)
      : network_(network), ways_in_(network.size(), kUnreached) {}

  void start(std::span<const uint32_t> sources) {
    for (const uint32_t vertex : reached_) ways_in_[vertex] = kUnreached;
    reached_.assign(sources.begin(), sources.end());
    for (const uint32_t source : sources) ways_in_[source] = kSource;
    done_ = 0;
  }
  /// Goes on from one more vertex, by the edges for which `may_step(edge, far end)` holds. Returns
  /// false if there is none left.
  template <typename MayStep>
  bool spread(MayStep may_step) {
    if (done_ == reached_.size()) return false;
    const uint32_t vertex = reached_[done_++];
    for (const uint32_t number : network_.incident(vertex)) {
      const uint32_t next = network_.edges[number].other(vertex);
      if (has(next) || !may_step(network_.edges[number], next)) continue;
      ways_in_[reached_.emplace_back(next)] = number;
    }
    return true;
  }

  const std::vector<uint32_t>& reached() const { return reached_; }
  bool has(uint32_t vertex) const { return ways_in_[vertex] != kUnreached; }
  /// Null at a source.
  const Edge* way_in(uint32_t vertex) const {
    return ways_in_[vertex] == kSource ? nullptr : &network_.edges[ways_in_[vertex]];
  }

 private:
  static constexpr uint32_t kUnreached = UINT32_MAX;
  static constexpr uint32_t kSource = UINT32_MAX - 1;

  const Network& network_;
  std::vector<uint32_t> ways_in_;
  std::vector<uint32_t> reached_;
  size_t done_ = 0;
};

}  // namespace gsolve::encode
