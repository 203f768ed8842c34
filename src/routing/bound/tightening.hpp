#pragma once

#include "params/context.hpp"
#include "routing/instance.hpp"

namespace gsolve::routing {

/// An instance as the bounds see it. It keeps each plan within the cutoff, and has no peak.
struct Tightened {
  Instance instance;
  /// A plan costs at most this many times what it does in the original.
  int64_t scale = 1;
  /// Whether no plan is within the cutoff.
  bool is_refuted = false;
  /// No plan costs less.
  Wide bound = 0;
  /// For a tour: whether the first stop must come before the second. Otherwise it is empty.
  Square<uint8_t> precedes = {};
  /// Whether each route costs the same both ways, and obeys the same rules.
  bool is_symmetric = false;
  /// One fleet that can do what any can, at no higher cost. Its loads include those that its
  /// resources imply.
  Fleet merged = {};
};

/// Removes the arcs that no plan can use, and narrows the windows (Desrochers, Desrosiers and
/// Solomon, 1992). Empty if the costs would get too large.
std::optional<Tightened> tighten(const Instance& instance, std::optional<Wide> cutoff,
                                 const Context& context);

/// No plan costs less: each stop pays for its cheapest arc.
Wide least_cost(const Instance& instance);

}  // namespace gsolve::routing
