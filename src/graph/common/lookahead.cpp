#include "graph/common/lookahead.hpp"

#include <algorithm>
#include <utility>

#include "graph/common/shrinking.hpp"

namespace gsolve::encode {

Lookahead::Lookahead(const Formula& formula, const Network& network, bool has_free_vertices)
    : formula_(formula), network_(network) {
  const auto add = [&](Lit lit) {
    if (formula.simplified(lit).variable() != 0) focus_.push_back(lit);
  };
  for (const Lit vertex : has_free_vertices ? network.vertices : Lits()) add(vertex);
  for (const Edge& edge : network.edges) add(edge.chosen);
}

std::optional<Components> Lookahead::news() {
  const auto known =
      std::ranges::count_if(focus_, [this](Lit lit) { return formula_.simplified(lit) != lit; });
  if (std::exchange(known_, known) == known) return {};
  open_.reset();
  return Components(
      network_, [this](uint32_t vertex) { return formula_.is_true(network_.vertices[vertex]); },
      [this](uint32_t edge) { return formula_.is_true(network_.edges[edge].chosen); });
}

bool Lookahead::stays_connected(sat::Prober& prober) {
  if (!open_)
    flood_.emplace(
        open_.emplace(shrink(network_, [&](Lit lit) { return formula_.simplified(lit); }).network));
  const std::vector<Lit>& vertices = open_->vertices;
  if (vertices.size() <= 1) return true;
  prober.charge(2 * std::ssize(open_->edges));
  const auto root = std::ranges::find_if(vertices, [&](Lit lit) { return prober.is_true(lit); });
  if (root == vertices.end()) return true;
  flood_->start(std::array{static_cast<uint32_t>(root - vertices.begin())});
  while (flood_->spread([&](const Edge& edge, uint32_t next) {
    return !prober.is_false(edge.chosen) && !prober.is_false(vertices[next]);
  })) {
  }
  for (uint32_t vertex = 0; vertex < vertices.size(); ++vertex) {
    if (!flood_->has(vertex) && prober.is_true(vertices[vertex])) return false;
  }
  return true;
}

}  // namespace gsolve::encode
