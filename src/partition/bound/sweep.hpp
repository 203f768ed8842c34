#pragma once

#include "params/context.hpp"
#include "partition/instance.hpp"

namespace gsolve::partition {

/// The vertices that have a choice of label, in an order that keeps the frontier narrow, and their
/// costs in that order. All costs here are doubled, since a cut bond costs each side half.
struct Sweep {
  /// A bond with an earlier vertex.
  struct Tie {
    Vertex other;
    /// By label: what it costs the district that has just one end.
    std::vector<int64_t> costs;
  };

  Sweep(const Instance& instance, const Allowed& allowed, const Context& context);

  size_t size() const { return order.size(); }

  std::vector<Vertex> order;
  /// By vertex: its only label, or kNone.
  Labels fixed;
  /// What no choice changes.
  int64_t base = 0;
  /// These two are by place in the order.
  ByLabel<int64_t> costs;
  std::vector<std::vector<Tie>> ties;
  Effort effort = 0;
};

}  // namespace gsolve::partition
