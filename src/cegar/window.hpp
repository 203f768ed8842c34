#pragma once

#include <algorithm>
#include <set>

#include "graph/common/components.hpp"
#include "graph/common/shrinking.hpp"

namespace gsolve::cegar {

/// What a patch sees of a network: the vertices and edges that it may change, with each connected
/// piece of the rest shrunk to one vertex.
class Window {
 public:
  /// `before` are the components of the whole network. `target` is one of them that should
  /// join another or vanish, or Components::kNone.
  Window(encode::ShrunkNetwork shrunk, const encode::Components& before, uint32_t target)
      : network_(std::move(shrunk.network)), target_(target) {
    for (uint32_t vertex = 0; vertex < network_.size(); ++vertex) {
      origins_.push_back(before.label(shrunk.samples[vertex]));
      if (network_.vertices[vertex] == sat::kTrue) pieces_.push_back(vertex);
    }
    std::set<uint32_t> origins(origins_.begin(), origins_.end());
    origins.erase(encode::Components::kNone);
    count_before_ = static_cast<int>(origins.size());
  }

  bool empty() const { return network_.size() == 0; }
  /// Returns how many more components the patch's last model has than there were. Adds clauses
  /// against each that is new, has broken off, or is still the target.
  int cut(sat::Formula& patch) const {
    const encode::Components after = encode::Components::of_model(patch, network_);
    for (uint32_t component = 0; component < after.count(); ++component) {
      if (is_welcome(after, component)) continue;
      std::vector<sat::Lit> exits;
      bool has_piece = false;
      for (const uint32_t vertex : after.members(component)) {
        has_piece = has_piece || network_.vertices[vertex] == sat::kTrue;
        for (const uint32_t number : network_.incident(vertex)) {
          const encode::Edge& edge = network_.edges[number];
          if (after.label(edge.other(vertex)) != component)
            exits.push_back(network_.induced ? network_.vertices[edge.other(vertex)] : edge.chosen);
        }
      }
      if (has_piece) patch.add(exits);
      for (const uint32_t vertex : after.members(component)) {
        if (!has_piece) patch.add(exits, {~network_.vertices[vertex]});
      }
    }
    return static_cast<int>(after.count()) - count_before_;
  }

 private:
  bool is_welcome(const encode::Components& after, uint32_t component) const {
    std::vector<uint32_t> origins;
    for (const uint32_t piece : pieces_) {
      if (after.label(piece) == component) origins.push_back(origins_[piece]);
    }
    if (origins.empty()) return after.count() == 1 && count_before_ > 0;
    const auto is_parted = [&](uint32_t piece) {
      return after.label(piece) != component && std::ranges::count(origins, origins_[piece]) > 0;
    };
    return std::ranges::count(origins, target_) < std::ssize(origins) &&
           std::ranges::none_of(pieces_, is_parted);
  }

  /// By vertex, its component before, or kNone.
  std::vector<uint32_t> origins_;
  encode::Network network_;
  /// The vertices that are sure to be in.
  std::vector<uint32_t> pieces_;
  uint32_t target_;
  int count_before_ = 0;
};

}  // namespace gsolve::cegar
