#include "routing/read/wiring.hpp"

#include <algorithm>

namespace gsolve::routing {

bool Wiring::index(const Source& source) {
  const auto ends = [](const Arc& arc) { return std::pair(arc.tail, arc.head); };
  if (!std::ranges::is_sorted(arcs, {}, ends)) std::ranges::sort(arcs, {}, ends);
  if (std::ranges::adjacent_find(arcs, {}, ends) != arcs.end()) return false;

  first_out_.assign(vertices.size() + 1, 0);
  ranks_in_.clear();
  std::vector<uint32_t> entering(vertices.size());
  uint32_t last_node = 0;
  for (const Arc& arc : arcs) {
    ++first_out_[arc.tail + 1];
    ranks_in_.push_back(entering[arc.head]++);
    last_node = std::max(last_node, arc.chosen.node());
  }
  std::partial_sum(first_out_.begin(), first_out_.end(), first_out_.begin());
  arcs_in_ = Buckets(vertices.size(), [this](auto add) {
    for (uint32_t arc = arcs.size(); arc-- > 0;) add(arcs[arc].head, arc);
  });
  arc_by_node_.assign(last_node + 1, kNone);
  for (uint32_t arc = arcs.size(); arc-- > 0;) arc_by_node_[arcs[arc].chosen.node()] = arc;
  arc_by_node_[0] = kNone;
  vertex_by_node_.clear();
  for (uint32_t vertex = 0; vertex < vertices.size(); ++vertex) {
    if (!source.store.is_constant(vertices[vertex].present))
      vertex_by_node_.try_emplace(vertices[vertex].present.node(), vertex);
  }
  return true;
}

Wiring Wiring::reversed(const Source& source) const {
  Wiring result = *this;
  for (Arc& arc : result.arcs) std::swap(arc.tail, arc.head);
  result.index(source);
  return result;
}

uint32_t Wiring::arc_between(uint32_t tail, uint32_t head) const {
  const auto end = arcs.begin() + first_out_[tail + 1];
  const auto at =
      std::ranges::lower_bound(arcs.begin() + first_out_[tail], end, head, {}, &Arc::head);
  return at != end && at->head == head ? at - arcs.begin() : kNone;
}

uint32_t Wiring::vertex_of(Term term) const {
  if (vertex_by_node_.empty()) return kNone;
  const auto found = vertex_by_node_.find(term.node());
  return found != vertex_by_node_.end() ? found->second : kNone;
}

std::vector<uint32_t> Wiring::cases_of(Star star) const {
  std::vector<uint32_t> cases;
  if (star.is_out) {
    std::ranges::copy(arcs_out(star.vertex), std::back_inserter(cases));
  } else {
    cases.assign(arcs_in(star.vertex).begin(), arcs_in(star.vertex).end());
  }
  if (vertices[star.vertex].may_idle) cases.push_back(idle_case(star.vertex));
  return cases;
}

uint32_t Wiring::rank(Star star, uint32_t number) const {
  if (is_arc(number)) return star.is_out ? number - first_out_[star.vertex] : ranks_in_[number];
  return star.is_out ? first_out_[star.vertex + 1] - first_out_[star.vertex]
                     : arcs_in(star.vertex).size();
}

Presences::Presences(const Source& source, const Wiring& wiring)
    : source_(source), wiring_(wiring) {
  for (uint32_t vertex = 0; vertex < wiring.vertices.size(); ++vertex) {
    const Term present = wiring.vertices[vertex].present;
    if (!source.store.is_constant(present))
      by_leader_.emplace(source.facts.leader(present), vertex);
  }
}

std::optional<std::pair<uint32_t, bool>> Presences::find(Term literal) const {
  if (const uint32_t own = wiring_.vertex_of(literal); own != kNone)
    return std::pair(own, wiring_.vertices[own].present != literal);
  for (const bool is_opposite : {false, true}) {
    const std::vector<uint32_t> same = alike(literal.negated_if(is_opposite));
    if (!same.empty()) return std::pair(same[0], is_opposite);
  }
  return {};
}

std::vector<uint32_t> Presences::alike(Term literal) const {
  std::vector<uint32_t> vertices;
  for (auto [at, end] = by_leader_.equal_range(source_.facts.leader(literal)); at != end; ++at)
    vertices.push_back(at->second);
  return vertices;
}

}  // namespace gsolve::routing
