// The wiring that graph constraints give.

#include <algorithm>
#include <map>
#include <set>

#include "graph/cycle/cycle.hpp"
#include "graph/routes/routes.hpp"
#include "routing/read/wiring.hpp"

namespace gsolve::routing {
namespace {

void add_layer(const Source& source, const ir::Subgraph& subgraph, Wiring& wiring) {
  const auto first = static_cast<uint32_t>(wiring.vertices.size());
  const auto layer = static_cast<uint32_t>(wiring.layers.size());
  wiring.layers.push_back({.returns = subgraph.shape == &graph::kRoutes});
  for (const Term present : subgraph.vertices) {
    const bool is_depot = wiring.vertices.size() - first < subgraph.depots;
    wiring.vertices.push_back({.layer = layer,
                               .present = present,
                               .may_idle = !source.domains.is_true(present),
                               .is_depot = is_depot,
                               .is_shared = is_depot});
  }
  wiring.arcs.reserve(wiring.arcs.size() + subgraph.edges.size());
  for (const auto& [from, to, chosen] : subgraph.edges) {
    if (from != to && !source.domains.is_false(chosen))
      wiring.arcs.push_back({first + from, first + to, chosen});
  }
}

/// The variable of which each arc out of the vertex tests a value, or kFalse.
Term successor_of(const Source& source, const Wiring& wiring, uint32_t vertex) {
  Term variable = ir::kFalse;
  for (const uint32_t arc : wiring.arcs_out(vertex)) {
    const Term chosen = wiring.arcs[arc].chosen;
    const Term tested = source.tested_by(chosen);
    if (chosen.is_negated() || tested == ir::kFalse || wiring.arc_of(chosen) != arc ||
        (variable != ir::kFalse && tested != variable))
      return ir::kFalse;
    variable = tested;
  }
  return variable;
}

/// A depot may be chosen with no arc, unless its successor says otherwise.
void let_depot_idle(const Source& source, Wiring& wiring, uint32_t depot) {
  Vertex& vertex = wiring.vertices[depot];
  const Term successor = successor_of(source, wiring, depot);
  const auto arcs = std::ranges::ssize(wiring.arcs_out(depot));
  if (arcs == 0 && source.domains.is_false(vertex.present)) return;
  if (successor == ir::kFalse) {
    vertex.may_idle = vertex.may_be_alone = true;
    return;
  }
  vertex.is_shared = false;
  const int64_t spare = source.domains.values(successor).size() - arcs;
  const bool has_own_value = vertex.present.is_negated() &&
                             source.tested_by(vertex.present) == successor &&
                             source.domains.contains(successor, source.store[vertex.present].value);
  vertex.may_be_alone = spare > (has_own_value ? 1 : 0);
  vertex.may_idle |= vertex.may_be_alone;
}

/// By vertex: the others of its layer that a row leaves out whenever it is left out.
std::map<uint32_t, std::set<uint32_t>> find_dependants(const Source& source, const Wiring& wiring) {
  const Presences presences(source, wiring);
  std::map<uint32_t, std::set<uint32_t>> dependants;
  const auto read = [&](const Row& row, int sign) {
    Wide slack = sign > 0 ? row.hi : -row.lo;
    // What visiting each vertex adds to the row.
    std::vector<std::pair<uint32_t, Wide>> rises;
    for (const auto& [weight, term] : row.addends) {
      slack -= source.least(sign * weight, term);
      const auto found = presences.find(term);
      if (found && !source.domains.is_fixed(term))
        rises.emplace_back(found->first, Wide{weight} * (found->second ? -sign : sign));
    }
    if (rises.empty()) return;
    const auto [needed, relief] = std::ranges::min(rises, {}, &std::pair<uint32_t, Wide>::second);
    for (const auto& [vertex, rise] : rises) {
      if (relief < 0 && rise > 0 && rise > slack + relief) dependants[needed].insert(vertex);
    }
  };
  for (const ir::Constraint& conjunct : source.conjuncts) {
    if (const std::optional<Row> row = source.row_of_literals(conjunct.term)) {
      read(*row, 1);
      read(*row, -1);
    }
  }
  return dependants;
}

/// Each layer's depot is a vertex that no other layer shares, and that its cycle cannot miss.
bool choose_depots(const Source& source, Wiring& wiring) {
  std::vector<uint32_t> sharers(wiring.labels.size());
  std::vector<std::vector<uint32_t>> members(wiring.layers.size());
  for (uint32_t vertex = 0; vertex < wiring.vertices.size(); ++vertex) {
    ++sharers[wiring.vertices[vertex].place];
    if (!source.domains.is_false(wiring.vertices[vertex].present))
      members[wiring.vertices[vertex].layer].push_back(vertex);
  }
  std::map<uint32_t, std::set<uint32_t>> dependants = find_dependants(source, wiring);
  for (uint32_t layer = 0; layer < members.size(); ++layer) {
    const auto is_own = [&](uint32_t vertex) {
      return sharers[wiring.vertices[vertex].place] == 1;
    };
    const auto is_needed = [&](uint32_t vertex) {
      const auto depends = [&](uint32_t other) {
        return other == vertex || dependants[vertex].contains(other);
      };
      return is_own(vertex) &&
             (!wiring.vertices[vertex].may_idle || std::ranges::all_of(members[layer], depends));
    };
    auto depot = std::ranges::find_if(members[layer], is_needed);
    if (depot == members[layer].end()) {
      depot = std::ranges::find_if(members[layer], is_own);
      wiring.layers[layer].lacks_subtours = false;
    }
    if (depot == members[layer].end()) return false;
    // A stop that is a cycle by itself would be on no route.
    for (const uint32_t vertex :
         wiring.layers[layer].lacks_subtours ? std::vector{*depot} : members[layer]) {
      let_depot_idle(source, wiring, vertex);
      if (vertex != *depot && wiring.vertices[vertex].may_be_alone) return false;
    }
    wiring.vertices[*depot].is_depot = true;
  }
  return true;
}

/// Most cycles have no integers but their successors, and so nothing to read.
bool has_other_integers(const Source& source, const ir::Subgraph& cycle) {
  std::vector<bool> is_successor(source.store.size());
  for (const ir::Edge& edge : cycle.edges)
    is_successor[source.tested_by(edge.chosen).node()] = true;
  for (uint32_t node = 0; node < source.store.size(); ++node) {
    if (source.store[Term::of_node(node)].op == Op::IntVar && !is_successor[node]) return true;
  }
  return false;
}

}  // namespace

std::optional<Wiring> wire_graphs(const Source& source) {
  std::vector<const ir::Subgraph*> graphs;
  for (const ir::Subgraph& subgraph : source.problem.subgraphs) {
    if (subgraph.shape == &graph::kDirectedCycle) graphs.push_back(&subgraph);
  }
  const auto routes =
      std::ranges::find(source.problem.subgraphs, &graph::kRoutes, &ir::Subgraph::shape);
  const bool has_routes = routes != source.problem.subgraphs.end();
  if (has_routes) graphs = {&*routes};
  // A successor's circuit and a predecessor's are one tour.
  const auto is_tour = [&](const ir::Subgraph* cycle) {
    return std::ranges::all_of(cycle->vertices, [&](Term v) { return v == ir::kTrue; });
  };
  if (!graphs.empty() && is_tour(graphs[0])) graphs.resize(1);
  const auto is_too_large = [&](const ir::Subgraph* subgraph) {
    return subgraph->vertices.size() > source.context.params->routing_most_stops;
  };
  if (graphs.empty() || std::ranges::any_of(graphs, is_too_large) ||
      (graphs.size() == 1 && !has_routes && !has_other_integers(source, *graphs[0])))
    return {};

  Wiring wiring;
  for (const ir::Subgraph* subgraph : graphs) add_layer(source, *subgraph, wiring);
  if (!wiring.index(source) || !find_places(source, wiring)) return {};
  wiring.knows_depots = has_routes || graphs.size() > 1;
  if (graphs.size() > 1)
    return choose_depots(source, wiring) ? std::optional(std::move(wiring)) : std::nullopt;
  const auto forced = std::ranges::count(wiring.vertices, false, &Vertex::may_idle);
  // With no vertex that must be in, only a resource can show that each cycle passes a depot.
  wiring.layers[0].lacks_subtours = forced > 0 || has_routes;
  for (uint32_t vertex = 0; vertex < wiring.vertices.size(); ++vertex) {
    Vertex& own = wiring.vertices[vertex];
    if (!has_routes && forced == 1 && !own.may_idle) own.is_depot = true;
    if (own.is_depot || !wiring.layers[0].lacks_subtours) let_depot_idle(source, wiring, vertex);
    if (own.may_be_alone && !own.is_depot) return {};
  }
  return wiring;
}

}  // namespace gsolve::routing
