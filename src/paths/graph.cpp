#include "paths/graph.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace gsolve::paths {

using ir::Term;

const ir::Paths* bare_paths(const ir::Problem& problem) {
  if (!problem.paths || problem.objective || problem.subgraphs.size() != 1 ||
      problem.constraints.size() != problem.paths->constraints)
    return nullptr;
  const ir::Paths& paths = *problem.paths;
  std::vector<bool> is_own(problem.store.size());
  const auto take = [&](Term term) {
    if (term == ir::kFalse) return true;
    if (problem.store[term].op != ir::Op::BoolVar || is_own[term.node()]) return false;
    is_own[term.node()] = true;
    return true;
  };
  std::vector<Term> vertices = paths.graph.vertices;
  std::set<uint32_t> ends;
  for (const auto& [first, second] : paths.pairs) {
    for (const uint32_t end : {first, second}) {
      if (vertices[end] == ir::kFalse || !ends.insert(end).second) return nullptr;
      if (vertices[end] == ir::kTrue) vertices[end] = ir::kFalse;
    }
  }
  std::set<std::pair<uint32_t, uint32_t>> edges;
  for (const auto& [from, to, chosen] : paths.graph.edges) {
    if (from == to || !edges.insert(std::minmax(from, to)).second || !take(chosen)) return nullptr;
  }
  const auto is_decided = [&](Term term) {
    return is_own[term.node()] || problem.store.is_constant(term);
  };
  return std::ranges::all_of(vertices, take) && std::ranges::all_of(problem.shown, is_decided)
             ? &paths
             : nullptr;
}

Graph::Graph(const ir::Paths& given)
    : paths(given),
      incident_(size(),
                [&](auto add) {
                  for (auto number = static_cast<uint32_t>(paths.graph.edges.size());
                       number-- > 0;) {
                    const auto [from, to, chosen] = paths.graph.edges[number];
                    if (chosen != ir::kFalse && paths.graph.vertices[from] != ir::kFalse &&
                        paths.graph.vertices[to] != ir::kFalse)
                      add(from, number), add(to, number);
                  }
                }),
      pairs_(size(), kNone) {
  for (uint32_t pair = 0; pair < paths.pairs.size(); ++pair)
    pairs_[paths.pairs[pair].first] = pairs_[paths.pairs[pair].second] = pair;
}

std::vector<uint32_t> Graph::path_of(const Linkage& linkage, uint32_t pair) const {
  std::vector<uint32_t> edges;
  for (uint32_t at = paths.pairs[pair].first; at != paths.pairs[pair].second;
       at = across(edges.back(), at))
    edges.push_back(*std::ranges::find_if(incident(at), [&](uint32_t edge) {
      return linkage[edge] != 0 && (edges.empty() || edge != edges.back());
    }));
  return edges;
}

std::vector<uint32_t> Graph::owners(const Linkage& linkage) const {
  std::vector<uint32_t> found = pairs_;
  for (uint32_t pair = 0; pair < paths.pairs.size(); ++pair) {
    for (const uint32_t edge : path_of(linkage, pair))
      found[paths.graph.edges[edge].from] = found[paths.graph.edges[edge].to] = pair;
  }
  return found;
}

std::optional<Linkage> Graph::rerouted(const Linkage& linkage) const {
  const std::vector<uint32_t> owner = owners(linkage);
  for (uint32_t pair = 0; pair < paths.pairs.size(); ++pair) {
    const std::vector<uint32_t> path = path_of(linkage, pair);
    std::vector<uint32_t> stops{paths.pairs[pair].first};
    for (const uint32_t edge : path) stops.push_back(across(edge, stops.back()));
    // A search from each stop in turn. What an earlier one has reached leads to no other stop.
    std::map<uint32_t, uint32_t> ways_in;
    for (size_t first = 0; first < stops.size(); ++first) {
      for (std::vector<uint32_t> open{stops[first]}; !open.empty();) {
        const uint32_t vertex = open.back();
        open.pop_back();
        for (const uint32_t edge : incident(vertex)) {
          const uint32_t next = across(edge, vertex);
          if (owner[next] == kNone && ways_in.emplace(next, edge).second) open.push_back(next);
          if (owner[next] != pair || next == stops[first] || linkage[edge] != 0) continue;
          Linkage other = linkage;
          other[edge] = 1;
          for (uint32_t at = vertex; at != stops[first]; at = across(ways_in[at], at))
            other[ways_in[at]] = 1;
          for (size_t i = first; stops[i] != next; ++i) other[path[i]] = 0;
          return other;
        }
      }
    }
  }
  return {};
}

ir::Valuation Graph::valuation_of(const Linkage& linkage, const ir::TermStore& store) const {
  std::vector<int64_t> values(store.size());
  for (uint32_t node = 0; node < store.size(); ++node) values[node] = store.lo(Term::of_node(node));
  const auto set = [&](Term term, int64_t value) {
    values[term.node()] = term.is_negated() ? 1 - value : value;
  };
  const std::vector<uint32_t> owner = owners(linkage);
  for (uint32_t vertex = 0; vertex < size(); ++vertex) {
    set(paths.graph.vertices[vertex], owner[vertex] != kNone ? 1 : 0);
    if (owner[vertex] != kNone) set(paths.owners[vertex], owner[vertex] + 1);
  }
  for (size_t edge = 0; edge < linkage.size(); ++edge)
    set(paths.graph.edges[edge].chosen, linkage[edge]);
  return {store, std::move(values)};
}

}  // namespace gsolve::paths
