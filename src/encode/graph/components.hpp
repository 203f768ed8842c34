#pragma once

#include <vector>

#include "encode/graph/network.hpp"

namespace gsolve::encode {

/// A partition of some of a network's vertices.
class Components {
 public:
  static constexpr uint32_t kNone = UINT32_MAX;

  /// Groups the vertices for which `is_in` holds, along the edges for which `is_chosen` does.
  template <typename IsIn, typename IsChosen>
  Components(const Network& network, IsIn is_in, IsChosen is_chosen)
      : label_(network.size(), kNone), first_{0} {
    for (uint32_t seed = 0; seed < network.size(); ++seed) {
      if (label_[seed] != kNone || !is_in(seed)) continue;
      label_[seed] = count();
      members_.push_back(seed);
      for (size_t i = first_.back(); i < members_.size(); ++i) {
        for (const uint32_t edge : network.incident(members_[i])) {
          const uint32_t next = network.edges[edge].other(members_[i]);
          if (label_[next] != kNone || !is_chosen(edge) || !is_in(next)) continue;
          label_[next] = count();
          members_.push_back(next);
        }
      }
      first_.push_back(static_cast<uint32_t>(members_.size()));
    }
  }

  /// Those of the formula's last model, with arcs taken as undirected.
  static Components of_model(const Formula& formula, const Network& network) {
    return {network, [&](uint32_t vertex) { return formula.value(network.vertices[vertex]); },
            [&](uint32_t edge) {
              return network.induced || formula.value(network.edges[edge].chosen);
            }};
  }

  uint32_t count() const { return static_cast<uint32_t>(first_.size() - 1); }
  uint32_t label(uint32_t vertex) const { return label_[vertex]; }
  std::span<const uint32_t> members(uint32_t component) const {
    return {members_.data() + first_[component], first_[component + 1] - first_[component]};
  }
  /// All the members, component by component.
  std::span<const uint32_t> members() const { return members_; }

 private:
  std::vector<uint32_t> label_;
  std::vector<uint32_t> first_;
  std::vector<uint32_t> members_;
};

}  // namespace gsolve::encode
