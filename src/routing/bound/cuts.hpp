#pragma once

#include <string_view>

#include "routing/bound/tightening.hpp"

namespace gsolve::routing {

/// How much of each arc a fractional plan uses, whatever the fleet.
struct Flow {
  struct Arc {
    Stop from;
    Stop to;
    double value;
  };

  /// Those that are not 0.
  std::vector<Arc> arcs;
};

/// A row on the arcs that every plan satisfies: the arcs from `tails` to `heads`, and the weighted
/// `extras`, add up to at least `least`.
struct ArcCut {
  struct Extra {
    StopPair arc;
    int weight;

    auto operator<=>(const Extra&) const = default;
  };

  /// A string literal.
  std::string_view family;
  int64_t least = 0;
  /// By stop, or both empty.
  std::vector<uint8_t> tails = {};
  std::vector<uint8_t> heads = {};
  /// In order, and each arc once.
  std::vector<Extra> extras = {};

  int weight(Stop from, Stop to) const;
  int weight(std::span<const Stop> route) const;
  double violation(const Flow& flow) const;
};

/// Each of these adds up to `most` cuts that the flow violates, and counts its steps in `work`.
struct CutSearch {
  const Tightened& tightened;
  const Flow& flow;
  size_t most;
  std::vector<ArcCut> cuts = {};
  uint64_t work = 0;
};

/// A set of stops needs as many routes as its demand fills vehicles, and at least one. On a whole
/// flow, it finds a cut for any subtour or overload.
void separate_capacities(CutSearch& search);
/// Tournament cuts on paths that no route can follow (Ascheuer, Fischetti and Grötschel, 2001).
void separate_paths(CutSearch& search);
/// On a tour, the way from one stop to a later one avoids what must come before the first or after
/// the second (Balas, Fischetti and Pulleyblank, 1995).
void separate_precedences(CutSearch& search);

/// The routes of a whole flow, all of the first fleet. Without `is_directed`, each arc stands for
/// its edge. Empty if it is not a set of routes that visit each stop at most once.
std::optional<Plan> plan_of(const Flow& flow, uint32_t size, bool is_directed);

}  // namespace gsolve::routing
