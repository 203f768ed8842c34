#include "hamilton/elimination.hpp"

#include <algorithm>
#include <utility>

namespace gsolve::hamilton {

Elimination::Elimination(const Graph& graph, const Context& context)
    : graph_(graph),
      context_(context),
      live_at_(graph.size),
      degrees_(graph.size),
      counts_(graph.size),
      tickets_(graph.size) {
  for (uint32_t number = 0; number < graph.edges.size(); ++number) {
    clusters_.push_back(single_edge(graph, number));
    enter(number);
  }
  work_ += 200 * graph.edges.size();
  for (Vertex vertex = 0; vertex < graph.size; ++vertex) enqueue(vertex);
}

void Elimination::enter(uint32_t number) {
  const Cluster& cluster = clusters_[number];
  is_live_.resize(clusters_.size(), 1);
  for (size_t place = 0; place < cluster.boundary.size(); ++place) {
    const Vertex vertex = cluster.boundary[place];
    live_at_[vertex].push_back(number);
    degrees_[vertex].least += cluster.degrees[place].least;
    degrees_[vertex].most += cluster.degrees[place].most;
  }
}

void Elimination::leave(uint32_t number) {
  Cluster& cluster = clusters_[number];
  is_live_[number] = 0;
  for (size_t place = 0; place < cluster.boundary.size(); ++place) {
    const Vertex vertex = cluster.boundary[place];
    work_ += live_at_[vertex].size();
    std::erase(live_at_[vertex], number);
    degrees_[vertex].least -= cluster.degrees[place].least;
    degrees_[vertex].most -= cluster.degrees[place].most;
  }
  if (!is_simple(cluster)) cluster.states = std::vector<State>();
}

uint32_t Elimination::width_after(Vertex vertex) {
  if (live_at_[vertex].size() > 2 * State::kWidest) return kNone;
  for (const uint32_t number : live_at_[vertex]) {
    for (const Vertex other : clusters_[number].boundary) ++counts_[other];
  }
  uint32_t width = 0;
  for (const uint32_t number : live_at_[vertex]) {
    for (const Vertex other : clusters_[number].boundary) {
      const uint32_t count = std::exchange(counts_[other], 0);
      width += count > 0 && count < live_at_[other].size() ? 1 : 0;
    }
    work_ += 5 * clusters_[number].boundary.size();
  }
  return width;
}

void Elimination::enqueue(Vertex vertex) {
  tickets_[vertex] = ++ticket_;
  if (const uint32_t width = width_after(vertex); width <= context_.params->widest_cluster)
    turns_.push({width, ticket_, vertex});
}

uint32_t Elimination::merge(uint32_t a, uint32_t b) {
  std::vector<Vertex> vertices;
  std::ranges::set_union(clusters_[a].boundary, clusters_[b].boundary, back_inserter(vertices));
  std::vector<Degrees> outside;
  size_t width = 0;
  for (const Vertex vertex : vertices) {
    Degrees& rest = outside.emplace_back(degrees_[vertex]);
    size_t others = live_at_[vertex].size();
    for (const Cluster* part : {&clusters_[a], &clusters_[b]}) {
      const auto found = std::ranges::find(part->boundary, vertex);
      if (found == part->boundary.end()) continue;
      const Degrees own = part->degrees[found - part->boundary.begin()];
      rest = {rest.least - own.least, rest.most - own.most};
      --others;
    }
    // A vertex stays on the boundary while any other cluster has it.
    if (others > 0) rest.most = std::max(rest.most, 1U), ++width;
  }
  if (width > State::kWidest) return kNone;
  const auto most_work = static_cast<uint64_t>(context_.params->dearest_join / kEffortOfStep);
  std::optional<Join> joined =
      join(clusters_[a], clusters_[b], vertices, outside, graph_.size, most_work);
  if (!joined) {
    work_ += 60 * (clusters_[a].states.size() + clusters_[b].states.size());
    ++failures_;
    return kNone;
  }
  work_ += joined->work;
  if (joined->cycle) {
    unfold(a, (*joined->cycle)[0], cycle_);
    unfold(b, (*joined->cycle)[1], cycle_);
  }
  if (joined->cycle || joined->cluster.states.empty()) {
    status_ = joined->cycle ? Status::Found : Status::Refuted;
    return kNone;
  }
  joined->cluster.parts = {a, b};
  stored_ += joined->cluster.states.size();
  clusters_.push_back(std::move(joined->cluster));
  leave(a);
  leave(b);
  enter(clusters_.size() - 1);
  return clusters_.size() - 1;
}

bool Elimination::eliminate(Vertex vertex) {
  while (live_at_[vertex].size() > 1) {
    // The smallest go first, so that the largest is joined once.
    std::vector<uint32_t> own = live_at_[vertex];
    std::ranges::stable_sort(own, {},
                             [this](uint32_t number) { return clusters_[number].states.size(); });
    const uint32_t merged = merge(own[0], own[1]);
    if (merged == kNone) return false;
    if (live_at_[vertex].empty()) {
      const uint32_t whole = absorb(merged);
      for (const Vertex other : clusters_[whole].boundary) enqueue(other);
    }
  }
  return true;
}

uint32_t Elimination::absorb(uint32_t number) {
  for (size_t place = 0; place < clusters_[number].boundary.size() && status_ == Status::Running;
       ++place) {
    const std::vector<Vertex>& boundary = clusters_[number].boundary;
    const std::vector<uint32_t>& others = live_at_[boundary[place]];
    if (others.size() > 2 * State::kWidest) continue;
    work_ += 10 * others.size();
    const auto found = std::ranges::find_if(others, [&](uint32_t other) {
      return other != number && std::ranges::includes(boundary, clusters_[other].boundary);
    });
    const uint32_t merged = found != others.end() ? merge(number, *found) : kNone;
    if (merged != kNone) return absorb(merged);
  }
  return number;
}

Elimination::Status Elimination::step() {
  context_.poll();
  while (!turns_.empty() && turns_.top().ticket != tickets_[turns_.top().vertex]) turns_.pop();
  if (turns_.empty() || failures_ > context_.params->join_failures ||
      stored_ > context_.params->most_cluster_states)
    return status_ = Status::Stuck;
  const Vertex vertex = turns_.top().vertex;
  turns_.pop();
  eliminate(vertex);
  return status_;
}

bool Elimination::is_simple(const Cluster& cluster) const {
  return cluster.parts[0] == kNone ||
         (!cluster.states.empty() && cluster.states.size() <= context_.params->simple_states);
}

std::vector<uint32_t> Elimination::simple_clusters() const {
  std::vector<uint32_t> found;
  std::vector<uint32_t> pending;
  for (uint32_t number = 0; number < clusters_.size(); ++number) {
    if (is_live_[number] != 0) pending.push_back(number);
  }
  while (!pending.empty()) {
    const uint32_t number = pending.back();
    pending.pop_back();
    const Cluster& cluster = clusters_[number];
    if (is_simple(cluster) &&
        (cluster.parts[0] == kNone ||
         cluster.inner >= context_.params->simple_inner * cluster.states.size())) {
      found.push_back(number);
    } else {
      pending.insert(pending.end(), cluster.parts.begin(), cluster.parts.end());
    }
  }
  return found;
}

void Elimination::unfold(uint32_t cluster, uint32_t state, Cycle& edges) const {
  for (std::vector<std::pair<uint32_t, uint32_t>> pending{{cluster, state}}; !pending.empty();) {
    const Cluster& own = clusters_[pending.back().first];
    const uint32_t number = pending.back().second;
    pending.pop_back();
    if (own.parts[0] != kNone) {
      for (const size_t side : {0, 1})
        pending.emplace_back(own.parts[side], own.sources[number][side]);
    } else if (number + 1 == own.states.size()) {
      edges.push_back(own.parts[1]);
    }
  }
}

}  // namespace gsolve::hamilton
