#include "graph/common/cuts.hpp"

#include <set>
#include <utility>

#include "encode/cardinality.hpp"

namespace gsolve::encode {

void ConnectivityCuts::require_neighbours() {
  if (forced_.empty()) return;
  std::vector<Lit> exits;
  for (uint32_t vertex = 0; vertex < network_.size(); ++vertex) {
    if (forced_.size() == 1 && forced_[0] == vertex) continue;
    exits.clear();
    for (const uint32_t edge : network_.incident(vertex)) {
      const Edge& ends = network_.edges[edge];
      exits.push_back(network_.induced ? network_.vertices[ends.other(vertex)] : ends.chosen);
    }
    formula_.add(exits, {~network_.vertices[vertex]});
  }
}

bool ConnectivityCuts::require_count(Lits counted, int64_t count) {
  const auto open = [this](Lits lits) {
    std::vector<Lit> result(lits.begin(), lits.end());
    std::erase_if(
        result, [this](Lit lit) { return formula_.simplified(lit) != lit || lit.variable() == 0; });
    std::sort(result.begin(), result.end());
    return result;
  };
  if (open(counted) != open(network_.vertices)) return false;
  count -= std::ranges::count_if(counted, [this](Lit lit) { return formula_.is_true(lit); });
  count += std::ssize(network_.forced(formula_));
  least_size_ = std::max<int64_t>(count, static_cast<int64_t>(least_size_));
  if (least_size_ > 2) formula_.add({~network_.is_short});
  if (least_size_ > 0) formula_.add(network_.vertices);
  return true;
}

void ConnectivityCuts::refute(const Components& components) {
  if (formula_.value(network_.is_short) && !std::exchange(has_counted_short_, true)) {
    // Without their degrees the vertices would come up one by one.
    Totalizer size(network_.vertices);
    if (network_.size() > 2)
      formula_.add({~network_.is_short, ~size.implied_by_at_least(formula_, 3)});
  }
  cut(components);
  if (!network_.induced && components.count() > 2) {
    // Where the chosen vertices fall apart whatever the edges, cut on that too.
    const Components islands(
        network_, [&](uint32_t vertex) { return components.label(vertex) != Components::kNone; },
        [](uint32_t /*edge*/) { return true; });
    if (islands.count() < components.count() &&
        (islands.count() > 1 || islands.members().size() < least_size_))
      cut(islands);
  }
}

void ConnectivityCuts::rank_by_steadiness(const Components& components) {
  absences_.resize(network_.size());
  for (uint32_t vertex = 0; vertex < network_.size(); ++vertex) {
    if (components.label(vertex) == Components::kNone) ++absences_[vertex];
  }
  steadiest_.assign(components.members().begin(), components.members().end());
  if (steadiest_.size() == forced_.size()) return;
  // Scatter the ties, so that the witnesses are not all neighbours.
  std::ranges::sort(steadiest_, {},
                    [this](uint32_t v) { return uint64_t{absences_[v]} << 32 | v * 0x9E3779B1U; });
}

bool ConnectivityCuts::cut_small_sets() {
  if (!network_.induced || network_.size() > formula_.params().small_sets_most_vertices ||
      network_.forced(formula_).size() <= formula_.params().small_set_size)
    return false;
  std::set<std::vector<uint32_t>> sets;
  for (uint32_t vertex = 0; vertex < network_.size(); ++vertex) {
    if (!formula_.is_false(network_.vertices[vertex])) sets.insert({vertex});
  }
  for (size_t members = 1; members <= formula_.params().small_set_size; ++members) {
    for (const std::vector<uint32_t>& inside : std::exchange(sets, {})) {
      std::set<uint32_t> boundary;
      for (const uint32_t vertex : inside) {
        for (const uint32_t edge : network_.incident(vertex))
          boundary.insert(network_.edges[edge].other(vertex));
      }
      std::vector<Lit> exits;
      for (const uint32_t vertex : boundary) {
        if (std::ranges::binary_search(inside, vertex) ||
            formula_.is_false(network_.vertices[vertex]))
          continue;
        exits.push_back(network_.vertices[vertex]);
        std::vector<uint32_t> larger = inside;
        larger.insert(std::ranges::lower_bound(larger, vertex), vertex);
        if (members < formula_.params().small_set_size) sets.insert(std::move(larger));
      }
      for (const uint32_t vertex : inside) formula_.add(exits, {~network_.vertices[vertex]});
    }
  }
  return true;
}

void ConnectivityCuts::cut_known(const Components& components) {
  known_sizes_.resize(network_.size());
  forced_.assign(components.members().begin(), components.members().end());
  for (uint32_t component = 0; component < components.count(); ++component) {
    formula_.context().poll();
    const Vertices inside = components.members(component);
    if (std::exchange(known_sizes_[inside[0]], inside.size()) == inside.size()) continue;
    network_.induced ? cut_vertices(components, component, formula_.conflicts() > 0)
                     : cut_edges(components, component);
  }
}

void ConnectivityCuts::cut(const Components& components) {
  const bool may_search =
      uint64_t{components.count()} * network_.size() <= formula_.params().cut_trimming_steps;
  forced_ = network_.forced(formula_);
  // The last model need not agree with what has been fixed since.
  std::erase_if(forced_, [&](uint32_t v) { return components.label(v) == Components::kNone; });
  rank_by_steadiness(components);
  for (uint32_t component = 0; component < components.count(); ++component) {
    formula_.context().poll();
    if (network_.induced) {
      cut_vertices(components, component, may_search);
    } else {
      cut_edges(components, component);
    }
  }
}

std::vector<Lit> ConnectivityCuts::witnesses(const Components& components,
                                             uint32_t component) const {
  const Vertices inside = components.members(component);
  if (inside.size() < std::max(least_size_, forced_.size()) ||
      std::ranges::any_of(forced_, [&](uint32_t v) { return components.label(v) != component; })) {
    return {kTrue};
  }
  // With one witness, the solver would just drop that vertex.
  std::vector<Lit> lits;
  for (size_t i = 0; i < steadiest_.size() && lits.size() < formula_.params().cut_witnesses; ++i) {
    if (components.label(steadiest_[i]) != component)
      lits.push_back(network_.vertices[steadiest_[i]]);
  }
  return lits;
}

void ConnectivityCuts::post_cut(Vertices inside, Lits outside, Lits exits) {
  const auto is_true = [this](Lit lit) { return formula_.is_true(lit); };
  // Returns a literal that each of `lits` implies.
  const auto any = [&](Lits lits) {
    if (std::ranges::any_of(lits, is_true)) return kTrue;
    if (lits.size() == 1) return lits[0];
    const Lit some = formula_.fresh();
    for (const Lit lit : lits) formula_.add({~lit, some});
    return some;
  };
  std::vector<Lit> members;
  for (const uint32_t vertex : inside) members.push_back(network_.vertices[vertex]);
  const Lit is_entered = any(members);
  formula_.add(exits, {~is_entered, ~any(outside)});
}

void ConnectivityCuts::cut_edges(const Components& components, uint32_t component) {
  // Cut on the component's boundary, not on its own edges: one clause then excludes every other
  // way of connecting the same vertices.
  std::vector<Lit> exits[2];
  for (const uint32_t vertex : components.members(component)) {
    for (const uint32_t edge : network_.incident(vertex)) {
      const Edge& ends = network_.edges[edge];
      if (components.label(ends.other(vertex)) == component) continue;
      exits[network_.is_directed && ends.to == vertex ? 1 : 0].push_back(ends.chosen);
    }
  }
  const std::vector<Lit> outside = witnesses(components, component);
  post_cut(components.members(component), outside, exits[0]);
  if (network_.is_directed) post_cut(components.members(component), outside, exits[1]);
}

void ConnectivityCuts::cut_vertices(const Components& components, uint32_t component,
                                    bool may_search) {
  const Vertices inside = components.members(component);
  std::vector<uint32_t> boundary;
  for (const uint32_t vertex : inside) {
    for (const uint32_t edge : network_.incident(vertex)) {
      const uint32_t next = network_.edges[edge].other(vertex);
      if (components.label(next) != component) boundary.push_back(next);
    }
  }
  std::sort(boundary.begin(), boundary.end());
  boundary.erase(std::unique(boundary.begin(), boundary.end()), boundary.end());
  std::vector<Lit> exits;
  if (!may_search || boundary.size() <= formula_.params().short_boundary ||
      inside.size() < least_size_) {
    for (const uint32_t vertex : boundary) exits.push_back(network_.vertices[vertex]);
    return post_cut(inside, witnesses(components, component), exits);
  }

  // A boundary vertex matters only for the regions that lie beyond it. Each region that holds
  // chosen vertices gives a minimal separator, and so a shorter clause.
  std::vector<uint8_t> is_wall(network_.size());
  for (const uint32_t vertex : inside) is_wall[vertex] = 1;
  for (const uint32_t vertex : boundary) is_wall[vertex] = 1;
  const Components regions(
      network_,
      [&](uint32_t vertex) {
        return is_wall[vertex] == 0 && !formula_.is_false(network_.vertices[vertex]);
      },
      [](uint32_t /*edge*/) { return true; });
  std::vector<std::vector<Lit>> separators(regions.count());
  for (const uint32_t vertex : boundary) {
    for (const uint32_t edge : network_.incident(vertex)) {
      const uint32_t region = regions.label(network_.edges[edge].other(vertex));
      if (region == Components::kNone) continue;
      std::vector<Lit>& separator = separators[region];
      const Lit lit = network_.vertices[vertex];
      if (separator.empty() || separator.back() != lit) separator.push_back(lit);
    }
  }
  for (uint32_t region = 0; region < regions.count(); ++region) {
    std::vector<Lit> beyond;
    for (const uint32_t vertex : regions.members(region)) {
      if (components.label(vertex) != Components::kNone)
        beyond.push_back(network_.vertices[vertex]);
    }
    if (!beyond.empty()) post_cut(inside, beyond, separators[region]);
  }
}

}  // namespace gsolve::encode
