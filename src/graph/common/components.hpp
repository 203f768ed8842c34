#pragma once

#include <vector>

#include "graph/common/network.hpp"

namespace gsolve::encode {

/// A partition of some of a network's vertices.
class Components {
 public:
  static constexpr uint32_t kNone = UINT32_MAX;

  /// Groups the vertices for which `is_in` holds, along the edges for which `is_chosen` does.
  template <typename IsIn, typename IsChosen>
  Components(const Network& network, IsIn is_in, IsChosen is_chosen) : Components(network.size()) {
    for (uint32_t seed = 0; seed < network.size(); ++seed) {
      if (label_[seed] != kNone || !is_in(seed)) continue;
      grow(network, seed,
           [&](uint32_t edge, uint32_t next) { return is_chosen(edge) && is_in(next); });
    }
  }

  /// Those of the formula's last model, with arcs taken as undirected.
  static Components of_model(const Formula& formula, const Network& network);
  /// Its strongly connected ones.
  static Components strong(const Formula& formula, const Network& network);

  uint32_t count() const { return static_cast<uint32_t>(first_.size() - 1); }
  uint32_t label(uint32_t vertex) const { return label_[vertex]; }
  std::span<const uint32_t> members(uint32_t component) const {
    return {members_.data() + first_[component], first_[component + 1] - first_[component]};
  }
  /// All the members, component by component.
  std::span<const uint32_t> members() const { return members_; }

 private:
  explicit Components(uint32_t vertices) : label_(vertices, kNone), first_{0} {
    members_.reserve(vertices);
  }

  /// If `seed` has no component yet, makes one of all that can be reached from it.
  template <typename MayStep>
  void grow(const Network& network, uint32_t seed, MayStep may_step) {
    if (label_[seed] != kNone) return;
    const uint32_t component = label_[seed] = count();
    members_.push_back(seed);
    for (size_t i = first_.back(); i < members_.size(); ++i) {
      const uint32_t vertex = members_[i];
      for (const uint32_t edge : network.incident(vertex)) {
        const uint32_t next = network.edges[edge].other(vertex);
        if (label_[next] != kNone || !may_step(edge, next)) continue;
        label_[next] = component;
        members_.push_back(next);
      }
    }
    first_.push_back(static_cast<uint32_t>(members_.size()));
  }

  std::vector<uint32_t> label_;
  std::vector<uint32_t> first_;
  std::vector<uint32_t> members_;
};

}  // namespace gsolve::encode
