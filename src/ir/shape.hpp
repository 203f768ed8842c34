#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

namespace gsolve {

struct Context;
namespace ir {
struct Chosen;
struct Subgraph;
class Term;
class TermStore;
}  // namespace ir
namespace presolve {
class Domains;
}
namespace encode {
class Refiner;
class Substitution;
struct GraphSite;
}  // namespace encode
namespace relax {
struct Graph;
struct LinearModel;
struct Union;
}  // namespace relax
namespace lp {
class Formulator;
}
namespace local {
class Heuristic;
class WeightedGraph;
}  // namespace local

namespace ir {

/// A kind of graph constraint, as every stage sees it. Each is defined in a folder of `graph/`. The
/// empty subgraph has every shape, and a chosen edge needs both of its ends.
struct Shape {
  bool is_directed;
  bool allows_loops;
  /// The definition, which every solution is checked against. It shares no code with the rest.
  bool (&holds)(const Chosen&);
  /// Posts clauses, and returns a refiner for whatever they leave out, or else null.
  std::unique_ptr<encode::Refiner> (&encode)(const encode::GraphSite&);

  /// What shows that a subgraph lacks it, as `graph/common/faults.hpp` has it. With none, the
  /// constraint cannot be nested.
  Term (*fault)(TermStore&, const Subgraph&) = nullptr;
  /// For steps: whether it keeps the subgraph in one piece, and what it says of each vertex alone.
  bool is_one_piece = false;
  std::vector<Term> (*local_rules)(TermStore&, const Subgraph&) = nullptr;

  // The others only add speed, and may be left out.
  /// Narrows the domains. At most `room` of the open vertices can be chosen.
  void (*presolve)(presolve::Domains&, const Subgraph&, int64_t room) = nullptr;
  /// Comes before any term has a literal. It may return null.
  std::unique_ptr<encode::Substitution> (*prepare)(const encode::GraphSite&) = nullptr;
  /// Finds the columns that are the sum of two edges, for all graphs of the shape. It may add rows.
  std::vector<relax::Union> (*find_unions)(relax::LinearModel&,
                                           std::span<const relax::Union> disjunctions) = nullptr;
  /// Posts the rows of the linear relaxation, and adds its separator.
  void (*formulate)(lp::Formulator&, const relax::Graph&) = nullptr;
  /// It may return null. The graph outlives the result.
  std::unique_ptr<local::Heuristic> (*local_search)(const local::WeightedGraph&, uint32_t seed,
                                                    const Context&) = nullptr;
};

}  // namespace ir

}  // namespace gsolve
