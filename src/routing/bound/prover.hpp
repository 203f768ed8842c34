#pragma once

#include <memory>

#include "routing/bound/judge.hpp"
#include "routing/bound/tightening.hpp"

namespace gsolve::routing {

/// An exact method on an instance. It puts the plans that it finds before the judge.
class Prover {
 public:
  virtual ~Prover() = default;

  virtual void step() = 0;
  /// No wanted solution costs less. It may be past the cutoff.
  virtual Wide bound() const = 0;
  /// Whether no wanted solution is left.
  virtual bool is_exhausted() const = 0;
  /// Whether it has met a limit, so that more steps would be in vain.
  virtual bool is_stuck() const { return false; }
  virtual Effort effort() const = 0;
  /// The nodes of its tree, and its cuts.
  virtual uint64_t nodes() const { return 0; }
  virtual uint64_t cuts() const { return 0; }
  /// A good plan, which may help it to start.
  virtual void suggest(const Plan& /*plan*/) {}
};

/// What a prover works on. It must all outlive the prover.
struct Case {
  const Instance& original;
  const Tightened& tightened;
  Judge& judge;
  const Context& context;

  /// The greatest cost of a wanted plan of the tightened instance, less its offset.
  Wide cutoff() const {
    const std::optional<Wide> limit = judge.cutoff();
    return (limit ? std::min(*limit * tightened.scale, ceiling) : ceiling) -
           tightened.instance.offset;
  }
  /// A bound of that kind as one on the model's cost.
  Wide total(Wide bound) const {
    return ceil_divide(bound + tightened.instance.offset, tightened.scale);
  }

  Wide ceiling = tightened.instance.ceiling();
};

/// Branch and cut on the arcs.
std::unique_ptr<Prover> make_arc_tree(const Case& given);
/// Branch, cut and price, with a column for each route.
std::unique_ptr<Prover> make_route_tree(const Case& given);
/// For a tour: dynamic programming on the sets of visited stops, with Lagrangian bounds.
std::unique_ptr<Prover> make_state_search(const Case& given);
/// It takes no tour with more.
constexpr uint32_t kMostStateStops = 255;

}  // namespace gsolve::routing
