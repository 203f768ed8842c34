#include "hamilton/patching.hpp"

#include <algorithm>
#include <utility>

namespace gsolve::hamilton {

Patching::Patching(const Graph& graph, uint64_t seed, const Context& context)
    : graph_(graph),
      context_(context),
      random_(seed),
      shift_(graph.is_directed ? graph.size : 0),
      incident_(graph.size + shift_,
                [this](auto add) {
                  for (auto edge = static_cast<uint32_t>(graph_.edges.size()); edge-- > 0;) {
                    add(graph_.edges[edge].from, edge);
                    add(head_of(edge), edge);
                  }
                }),
      slots_(graph.size + shift_, {kNone, kNone}),
      stamps_(slots_.size()),
      ways_in_(slots_.size()) {
  match_greedily();
}

void Patching::take(uint32_t edge) {
  for (const Port end : {graph_.edges[edge].from, head_of(edge)})
    slots_[end][slots_[end][0] == kNone ? 0 : 1] = edge;
}

void Patching::drop(uint32_t edge) {
  for (const Port end : {graph_.edges[edge].from, head_of(edge)})
    slots_[end] = {slots_[end][slots_[end][0] == edge ? 1 : 0], kNone};
}

// Each port takes the neighbour that has the fewest chances left, as in Warnsdorff's rule.
void Patching::match_greedily() {
  for (uint32_t edge = 0; edge < graph_.edges.size(); ++edge) {
    if (!is_loose(edge) && !is_full(graph_.edges[edge].from) && !is_full(head_of(edge))) take(edge);
  }
  std::vector<uint32_t> chances(slots_.size());
  for (Port port = 0; port < slots_.size(); ++port) chances[port] = incident_[port].size();
  for (Port port = 0; port < slots_.size(); ++port) {
    while (!is_full(port)) {
      uint32_t best = kNone;
      for (const uint32_t edge : incident_[port]) {
        const Port other = across(edge, port);
        if (!is_full(other) && !is_taken(edge, port) &&
            (best == kNone || chances[other] < chances[across(best, port)]))
          best = edge;
      }
      if (best == kNone) break;
      take(best);
    }
    for (const uint32_t edge : incident_[port]) --chances[across(edge, port)];
  }
  work_ += 8 * graph_.edges.size();
}

bool Patching::augment(Port start) {
  context_.poll();
  stamps_[start] = ++stamp_;
  const auto flip_back_from = [&](Port port, uint32_t edge) {
    // The path may run through one edge twice, which a matching cannot.
    std::vector<uint32_t> taken{edge};
    std::vector<uint32_t> dropped;
    for (; port != start; port = across(taken.back(), across(dropped.back(), port))) {
      taken.push_back(ways_in_[port][0]);
      dropped.push_back(ways_in_[port][1]);
    }
    work_ += 10 * taken.size();
    for (std::vector<uint32_t>* edges : {&taken, &dropped}) {
      std::ranges::sort(*edges);
      if (std::ranges::adjacent_find(*edges) != edges->end()) return false;
    }
    for (const uint32_t own : dropped) drop(own);
    for (const uint32_t own : taken) take(own);
    return true;
  };
  std::vector<Port> queue{start};
  for (size_t i = 0; i < queue.size(); ++i) {
    const Port port = queue[i];
    const std::span<const uint32_t> edges = incident_[port];
    work_ += 3 * edges.size();
    for (size_t turn = 0, first = random_.below(edges.size()); turn < edges.size(); ++turn) {
      const uint32_t edge = edges[first + turn - (first + turn < edges.size() ? 0 : edges.size())];
      const Port other = across(edge, port);
      if (is_taken(edge, port)) continue;
      const bool has_room =
          other == start ? shift_ == 0 && slots_[start][0] == kNone : !is_full(other);
      if (has_room && flip_back_from(port, edge)) return true;
      for (const uint32_t old : slots_[other]) {
        if (!is_loose(old) || std::exchange(stamps_[across(old, other)], stamp_) == stamp_)
          continue;
        ways_in_[queue.emplace_back(across(old, other))] = {edge, old};
      }
    }
  }
  return false;
}

bool Patching::exchange_at(Port port, DisjointSets& cycles) {
  const uint32_t own = cycles.find(vertex_of(port));
  for (const uint32_t dropped : slots_[port]) {
    if (!is_loose(dropped)) continue;
    const Port partner = across(dropped, port);
    bool has_marked = false;
    work_ += 2 * incident_[port].size();
    for (const uint32_t bridge : incident_[port]) {
      const Port far = across(bridge, port);
      if (cycles.find(vertex_of(far)) == own) continue;
      if (!std::exchange(has_marked, true)) {
        ++stamp_;
        for (const uint32_t edge : incident_[partner])
          stamps_[across(edge, partner)] = stamp_, ways_in_[across(edge, partner)][0] = edge;
      }
      for (const uint32_t far_dropped : slots_[far]) {
        if (!is_loose(far_dropped) || stamps_[across(far_dropped, far)] != stamp_) continue;
        drop(dropped);
        drop(far_dropped);
        take(bridge);
        take(ways_in_[across(far_dropped, far)][0]);
        return cycles.unite(vertex_of(far), own);
      }
    }
  }
  return false;
}

void Patching::break_open(Port port, DisjointSets& cycles) {
  const uint32_t bridge = incident_[port][random_.below(incident_[port].size())];
  const Port far = across(bridge, port);
  if (cycles.find(vertex_of(far)) == cycles.find(vertex_of(port))) return;
  for (const Port end : {port, far}) {
    const uint32_t slot = shift_ == 0 ? random_.below(2) : 0;
    const uint32_t edge = slots_[end][is_loose(slots_[end][slot]) ? slot : 1 - slot];
    if (is_full(end) && is_loose(edge)) drop(edge);
  }
  if (!is_full(port) && !is_full(far)) take(bridge);
}

std::optional<Cycle> Patching::run() {
  ++idle_rounds_;
  work_ += 12 * slots_.size();
  DisjointSets cycles(graph_.size);
  for (Port port = 0; port < slots_.size(); ++port) {
    while (!is_full(port)) {
      if (augment(port)) continue;
      // The search knows no blossoms, so another matching may fare better.
      if (!incident_[port].empty()) break_open(port, cycles);
      return {};
    }
  }
  size_t count = graph_.size;
  for (Port port = 0; port < slots_.size(); ++port) {
    const auto unite = [&](uint32_t edge) {
      return cycles.unite(vertex_of(across(edge, port)), vertex_of(port));
    };
    for (const uint32_t edge : slots_[port]) count -= edge != kNone && unite(edge) ? 1 : 0;
  }
  for (size_t before = 0; count > 1 && std::exchange(before, count) != count;) {
    context_.poll();
    for (Port port = 0; port < slots_.size() && count > 1; ++port)
      count -= exchange_at(port, cycles) ? 1 : 0;
  }
  if (count < fewest_cycles_) fewest_cycles_ = count, idle_rounds_ = 0;
  if (count == 1) {
    Cycle cycle;
    for (Vertex vertex = 0; vertex < graph_.size; ++vertex) {
      for (const uint32_t edge : slots_[vertex]) {
        if (edge != kNone && graph_.edges[edge].from == vertex) cycle.push_back(edge);
      }
    }
    return cycle;
  }
  std::vector<uint32_t> lengths(graph_.size);
  for (Vertex vertex = 0; vertex < graph_.size; ++vertex) ++lengths[cycles.find(vertex)];
  // About two tries for each cycle.
  for (Port port = 0; port < slots_.size(); ++port) {
    if (random_.below(lengths[cycles.find(vertex_of(port))]) < 2) break_open(port, cycles);
  }
  return {};
}

}  // namespace gsolve::hamilton
