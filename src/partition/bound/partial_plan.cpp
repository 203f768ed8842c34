#include "partition/bound/partial_plan.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace gsolve::partition {

PartialPlan::PartialPlan(const Instance& instance)
    : instance_(instance),
      labels_(instance.size, kNone),
      parents_(instance.size),
      exits_(instance.size),
      sizes_(instance.labels),
      pieces_(instance.labels),
      is_closed_(instance.labels),
      loads_(instance.resources.size(), instance.labels) {
  std::iota(parents_.begin(), parents_.end(), 0);
  for (const Resource& resource : instance.resources) {
    auto& [least, most] = reaches_.emplace_back();
    for (const int64_t weight : resource.weights) (weight < 0 ? least : most) += weight;
  }
}

bool PartialPlan::assign(Vertex vertex, Label label) {
  marks_.emplace_back(vertex, trail_.size());
  ++sizes_[labels_[vertex] = label];
  for (size_t resource = 0; resource < reaches_.size(); ++resource) {
    const int64_t weight = instance_.resources[resource].weights[vertex];
    loads_[resource][label] += weight;
    (weight < 0 ? reaches_[resource].first : reaches_[resource].second) -= weight;
  }
  const auto is_kept = [&](uint32_t number) {
    const Link& link = instance_.links[number];
    const Label other = labels_[link.ends.other(vertex)];
    return other == kNone || (other == label) == link.is_together;
  };
  return is_closed_[label] == 0 && std::ranges::all_of(instance_.links_at[vertex], is_kept) &&
         join(vertex, label) && is_within_limits();
}

bool PartialPlan::join(Vertex vertex, Label label) {
  // The vertex hangs under the first piece that it meets, so the trees stay flat.
  Vertex root = vertex;
  uint32_t exits = 0;
  uint32_t pieces = pieces_[label] + 1;
  for (const Vertex next : instance_.neighbours[vertex]) {
    if (labels_[next] == kNone) {
      ++exits;
      continue;
    }
    const Vertex other = root_of(next);
    if (labels_[next] != label) {
      change(exits_[other], exits_[other] - 1);
      if (exits_[other] == 0 && !close(labels_[next])) return false;
      continue;
    }
    if (other != root) {
      exits += exits_[other];
      change(parents_[root], other);
      root = other;
      --pieces;
    }
    --exits;
  }
  change(exits_[root], exits);
  change(pieces_[label], pieces);
  return exits > 0 || close(label);
}

bool PartialPlan::close(Label label) {
  if (instance_.is_connected[label] == 0) return true;
  change(is_closed_[label], 1);
  return pieces_[label] == 1;
}

bool PartialPlan::is_within_limits() const {
  for (size_t number = 0; number < reaches_.size(); ++number) {
    const Resource& resource = instance_.resources[number];
    const auto [least, most] = reaches_[number];
    Wide lacking = 0;
    Wide room = 0;
    for (Label label = 0; label < instance_.labels; ++label) {
      const int64_t load = loads_[number][label];
      if (is_closed_[label] != 0) {
        if (resource.excess(label, load) > 0) return false;
        continue;
      }
      if (load + least > resource.most[label]) return false;
      lacking += std::max<int64_t>(resource.least[label] - load, 0);
      room += resource.most[label] - load;
    }
    if (lacking > most || room < least + most) return false;
  }
  return true;
}

void PartialPlan::retract() {
  const auto [vertex, length] = marks_.back();
  marks_.pop_back();
  for (; trail_.size() > length; trail_.pop_back()) *trail_.back().first = trail_.back().second;
  const Label label = std::exchange(labels_[vertex], kNone);
  --sizes_[label];
  for (size_t resource = 0; resource < reaches_.size(); ++resource) {
    const int64_t weight = instance_.resources[resource].weights[vertex];
    loads_[resource][label] -= weight;
    (weight < 0 ? reaches_[resource].first : reaches_[resource].second) += weight;
  }
}

}  // namespace gsolve::partition
