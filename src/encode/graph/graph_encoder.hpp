#pragma once

#include <memory>
#include <string_view>

#include "encode/graph/network.hpp"
#include "encode/options.hpp"

namespace gsolve::encode {

/// Enforces a constraint that was left out of the formula.
class Refiner {
 public:
  virtual ~Refiner() = default;

  /// Returns true if the formula's last model satisfies the constraint. Otherwise adds clauses
  /// that exclude it and that every real solution satisfies.
  virtual bool accept_or_cut() = 0;

  /// Literals that would make the graph constraint hold, worth trying as assumptions. May be none.
  virtual std::vector<Lit> take_repair() { return {}; }
  /// Tells how the last repair went.
  virtual void report_repair(bool /*was_satisfiable*/) {}

  struct Guidance {
    /// Neither it nor its negation may rule out a solution.
    Lit assumption = kTrue;
    /// After this many conflicts, the refiner wants to be asked again.
    int64_t conflict_limit = sat::kNoLimit;
  };
  /// Called before each round. It may add clauses that every solution satisfies.
  virtual Guidance guide() { return {}; }

  /// If the vertices that are not fixed are exactly `counted`, takes on "at least `count` of
  /// those hold" as part of its constraint, and returns true.
  virtual bool require_count(Lits /*counted*/, int64_t /*count*/) { return false; }
};

/// Encodes reachability. Chosen edges already imply their ends, and a cycle has its degrees.
struct GraphEncoder {
  std::string_view name;
  /// Whether the clauses alone are the whole constraint, so that there is no refiner.
  bool is_eager;
  std::unique_ptr<Refiner> (*encode)(Formula&, Network&&, const Options&);
};

std::span<const GraphEncoder> graph_encoders();

std::unique_ptr<Refiner> encode_with_cuts(Formula& formula, Network&& network,
                                          const Options& options);
std::unique_ptr<Refiner> encode_adaptively(Formula& formula, Network&& network,
                                           const Options& options);
std::unique_ptr<Refiner> encode_with_parity(Formula& formula, Network&& network,
                                            const Options& options);

}  // namespace gsolve::encode
