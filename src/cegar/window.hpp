#pragma once

#include "graph/common/components.hpp"
#include "graph/common/shrinking.hpp"

namespace gsolve::cegar {

/// What a patch sees of a network: the vertices and edges that it may change, with each connected
/// piece of the rest shrunk to one vertex.
class Window {
 public:
  /// `before` are the components of the whole network. `target` is one of them that should
  /// join another or vanish, or Components::kNone.
  Window(encode::ShrunkNetwork shrunk, const encode::Components& before, uint32_t target);

  bool empty() const { return network_.size() == 0; }
  /// Returns how many more components the patch's last model has than there were. Adds clauses
  /// against each that is new, has broken off, or is still the target.
  int cut(sat::Formula& patch) const;

 private:
  bool is_welcome(const encode::Components& after, uint32_t component) const;

  /// By vertex, its component before, or kNone.
  std::vector<uint32_t> origins_;
  encode::Network network_;
  /// The vertices that are sure to be in.
  std::vector<uint32_t> pieces_;
  uint32_t target_;
  int count_before_ = 0;
};

}  // namespace gsolve::cegar
