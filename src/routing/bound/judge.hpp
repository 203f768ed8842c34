#pragma once

#include "lp/subproblem.hpp"
#include "routing/instance.hpp"

namespace gsolve::routing {

/// Says that some vehicle takes an arc, or that none does.
struct Link {
  Stop from;
  Stop to;
  bool is_used;
};

/// Knows the model of which an instance is a relaxation.
class Judge {
 public:
  virtual ~Judge() = default;

  /// The greatest cost of a wanted solution, if there is a limit. It never rises.
  virtual std::optional<Wide> cutoff() const = 0;
  /// Returns whether the plan was a wanted solution, as it stands.
  virtual bool propose(const Plan& plan) = 0;
  /// Looks for a wanted solution with these links. Without `is_directed`, each is for both ways.
  /// The core has numbers of links. Each further unit of `patience` doubles the effort.
  virtual lp::Verdict search(std::span<const Link> links, bool is_directed, int patience) = 0;
};

/// Links that only the plans with the same routes have. Those that are used come first.
std::vector<Link> links_of(const Instance& instance, const Plan& plan, bool is_directed);

struct Ruling {
  lp::Verdict::Kind kind;
  /// If it is refuted: no wanted solution has all of these.
  std::vector<Link> core = {};
};

/// Decides on all the solutions with the routes of a plan, whatever their fleets and, without
/// `is_directed`, their directions. That needs an instance with no optional stop.
Ruling rule_on(const Instance& instance, Judge& judge, const Plan& plan, bool is_directed,
               int patience);

}  // namespace gsolve::routing
