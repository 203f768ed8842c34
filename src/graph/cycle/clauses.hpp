#pragma once

#include <optional>
#include <vector>

#include "encode/graph_site.hpp"
#include "graph/common/counter.hpp"
#include "graph/common/network.hpp"

/// What a cycle may add to a formula. Each has a file of its own.
namespace gsolve::encode {

/// Posts the degrees of a cycle, which leaves only its connectivity open.
/// With `allows_short`, an undirected cycle may also be one vertex, or one edge.
void post_cycle_degrees(Formula& formula, Network& network, bool allows_short);

/// If `guard` holds, rules out each subcycle that misses the start and whose length is no multiple
/// of the counters' joint period. No real solution is lost.
void number_cycle(Formula& formula, const Network& network, const std::vector<Counter>& counters,
                  Lit guard = kTrue);

/// If the open edges of an undirected cycle can be drawn with no crossing, gives each face a
/// literal for being inside, and makes each edge the XOR of its two. The solver then sees at once
/// that a loop crosses any closed curve an even number of times. Returns whether it could.
bool add_faces(Formula& formula, const Network& cycle);

/// Forbids each cycle of an undirected network with from `shortest` to `longest` edges, which must
/// be 3 or more. It stops early on a dense network. Returns how many there were.
size_t forbid_short_cycles(Formula& formula, const Network& network, size_t shortest,
                           size_t longest);

/// Adds the undirected cycle that a directed one follows, with its degrees. It is redundant, but it
/// lets the solver learn that an edge is used before it knows which way. Empty where that would
/// add nothing, or where the cycle might have under three vertices.
std::optional<Network> add_undirected_shadow(Formula& formula, const Network& directed);

/// For a directed cycle with its degrees, in a formula with a theory: keeps each path of chosen
/// arcs from closing while a forced vertex lies off it (Caseau and Laburthe, 1997).
void prevent_subcycles(Formula& formula, const Network& network);

/// Where the model never looks at a cycle's direction, gives each two opposite arcs one literal. A
/// solution gets a direction afterwards. Null where that does not apply.
std::unique_ptr<Substitution> merge_opposite_arcs(const GraphSite& site);

}  // namespace gsolve::encode
