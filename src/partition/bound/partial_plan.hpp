#pragma once

#include "partition/instance.hpp"

namespace gsolve::partition {

/// Labels that are given one by one, and taken back in the opposite order. It tells when the
/// districts can no longer become connected, keep their links, or stay within their limits.
class PartialPlan {
 public:
  explicit PartialPlan(const Instance& instance);

  /// kNone for a vertex that has none yet.
  const Labels& labels() const { return labels_; }
  uint32_t size_of(Label label) const { return sizes_[label]; }

  /// Returns whether the plan may still be completed. Either way, `retract` takes it back.
  bool assign(Vertex vertex, Label label);
  void retract();

 private:
  Vertex root_of(Vertex vertex) const {
    while (parents_[vertex] != vertex) vertex = parents_[vertex];
    return vertex;
  }
  void change(uint32_t& cell, uint32_t value) {
    trail_.emplace_back(&cell, cell);
    cell = value;
  }
  bool join(Vertex vertex, Label label);
  /// A piece has no way left to grow.
  bool close(Label label);
  bool is_within_limits() const;

  const Instance& instance_;
  Labels labels_;
  /// By vertex: a forest of the pieces, and at each root the edges to vertices with no label.
  std::vector<Vertex> parents_;
  std::vector<uint32_t> exits_;
  // These three are by label.
  std::vector<uint32_t> sizes_;
  std::vector<uint32_t> pieces_;
  std::vector<uint32_t> is_closed_;
  /// By resource: the loads, and the least and most that the vertices with no label can add.
  ByLabel<int64_t> loads_;
  std::vector<std::pair<int64_t, int64_t>> reaches_;

  std::vector<std::pair<uint32_t*, uint32_t>> trail_;
  /// Each vertex that has a label, and the length of the trail before it.
  std::vector<std::pair<Vertex, size_t>> marks_;
};

}  // namespace gsolve::partition
