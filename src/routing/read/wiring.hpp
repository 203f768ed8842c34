#pragma once

#include <map>
#include <ranges>
#include <unordered_map>

#include "routing/read/source.hpp"
#include "support/buckets.hpp"

namespace gsolve::routing {

/// One arc leaves a vertex and one enters it, or none does.
struct Vertex {
  uint32_t layer = 0;
  /// At most one vertex of a place is visited. Only those of different layers share one.
  uint32_t place = 0;
  /// Holds if it is visited. It is kTrue also where the model has no term for that.
  Term present = ir::kTrue;
  /// Whether it may have no arcs, and whether `present` may hold even then.
  bool may_idle = false;
  bool may_be_alone = false;
  bool is_depot = false;
  /// For a depot: whether more than one arc may leave and enter it.
  bool is_shared = false;
};

struct Arc {
  uint32_t tail;
  uint32_t head;
  Term chosen;
};

struct Layer {
  /// Whether a route ends at the depot that it left. Otherwise it may end at any.
  bool returns = false;
  /// Whether it is known that every cycle passes a depot. If not, a resource must show it.
  bool lacks_subtours = true;
  /// The value of a place's label when this layer visits it.
  std::optional<int64_t> label = {};
};

/// The arcs out of a vertex, or into it.
struct Star {
  uint32_t vertex = kNone;
  bool is_out = true;

  bool operator==(const Star&) const = default;
};

/// The graphs on which a model's vehicles move: one layer for all of them, or one for each.
///
/// A *case* is something that a vertex does. The cases below `arcs.size()` are its taking that arc,
/// and each further one is one vertex's having no arcs.
class Wiring {
 public:
  /// Call it once the lists are filled. Returns false if two arcs have the same ends.
  bool index(const Source& source);
  /// With every arc turned round.
  Wiring reversed(const Source& source) const;

  auto arcs_out(uint32_t vertex) const {
    return std::views::iota(first_out_[vertex], first_out_[vertex + 1]);
  }
  std::span<const uint32_t> arcs_in(uint32_t vertex) const { return arcs_in_[vertex]; }
  /// These three give kNone if there is none. The last two take either polarity.
  uint32_t arc_between(uint32_t tail, uint32_t head) const;
  uint32_t arc_of(Term term) const {
    return term.node() < arc_by_node_.size() ? arc_by_node_[term.node()] : kNone;
  }
  uint32_t vertex_of(Term term) const;

  uint32_t case_count() const { return arcs.size() + vertices.size(); }
  uint32_t idle_case(uint32_t vertex) const { return arcs.size() + vertex; }
  bool is_arc(uint32_t number) const { return number < arcs.size(); }
  /// Its arcs, and then the idle case if the vertex has it.
  std::vector<uint32_t> cases_of(Star star) const;
  /// The place of a case in that list.
  uint32_t rank(Star star, uint32_t number) const;

  std::vector<Layer> layers;
  std::vector<Vertex> vertices;
  std::vector<Arc> arcs;
  /// These two are by place. A label is a variable that says which layer visits it, or kFalse.
  std::vector<uint8_t> is_optional;
  std::vector<Term> labels;
  /// If not, there is one layer, and the resources must show where its routes begin.
  bool knows_depots = false;

 private:
  std::vector<uint32_t> first_out_;
  Buckets arcs_in_;
  std::vector<uint32_t> ranks_in_;
  std::vector<uint32_t> arc_by_node_;
  std::unordered_map<uint32_t, uint32_t> vertex_by_node_;
};

/// Finds the vertex whose presence a literal tells, also by way of what presolve has found equal.
class Presences {
 public:
  /// The arguments must outlive it.
  Presences(const Source& source, const Wiring& wiring);

  /// The vertex, and whether the literal says that it is absent.
  std::optional<std::pair<uint32_t, bool>> find(Term literal) const;
  /// All that are present just when the literal holds.
  std::vector<uint32_t> alike(Term literal) const;

 private:
  const Source& source_;
  const Wiring& wiring_;
  std::multimap<Term, uint32_t> by_leader_;
};

/// From the directed cycles, or from a `routes` constraint.
std::optional<Wiring> wire_graphs(const Source& source);
/// From rows on degrees, in a model with no such constraint.
std::optional<Wiring> wire_degrees(const Source& source);

/// Gives one place to the vertices of different layers of which a row or a variable lets at most
/// one be visited. Every other vertex gets its own. Returns whether each layer shares some place.
/// The arcs must be indexed.
bool find_places(const Source& source, Wiring& wiring);

}  // namespace gsolve::routing
