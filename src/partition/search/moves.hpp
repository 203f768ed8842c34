#pragma once

#include "partition/search/districts.hpp"

namespace gsolve::partition {

/// Changes of a plan that keep its districts connected. None is committed.
class Moves {
 public:
  Moves(const Instance& instance, Districts& districts, local::Random& random,
        const Params& params);

  /// Moves a vertex to a district that it touches or that is empty, and with it all that this cuts
  /// off. Returns false if that is too much, and then changes nothing.
  bool flip(Vertex vertex, Label to);
  /// Merges two districts that touch, or one and an empty one, and cuts a random spanning tree of
  /// the two where that gives the least energy (DeFord, Duchin and Solomon, 2021).
  void recombine(Label a, Label b);
  void exchange(Label a, Label b);
  /// Gives each district one piece, which the graph must allow. Plans from elsewhere may need it.
  bool reconnect();
  /// Draws new districts by cutting spanning trees. Returns false if the graph has too many pieces.
  bool scatter();

  uint64_t work() const { return work_; }

 private:
  /// Each vertex stands after its parent, and its subtree follows it.
  struct Tree {
    std::vector<Vertex> order;
    /// These two are by place in the order.
    std::vector<uint32_t> parents;
    std::vector<uint32_t> sizes;
  };

  /// Lists in `found_` what the vertex joins to the largest part of its district.
  bool find_cut_off(Vertex vertex);
  std::vector<Vertex> members(Label a, Label b);
  /// The vertices must be connected.
  Tree random_tree(const std::vector<Vertex>& vertices);
  /// By place: the sum of these over its subtree.
  template <typename Weight>
  std::vector<int64_t> subtree_sums(const Tree& tree, Weight weight);
  /// By place: what the bonds would lose if its subtree were cut off.
  std::vector<int64_t> cut_losses(const Tree& tree, Label label);
  /// Gives the labels to these connected vertices.
  void divide(const std::vector<Vertex>& vertices, std::span<const Label> labels);
  std::vector<std::vector<Vertex>> pieces(bool is_by_label);

  const Instance& instance_;
  Districts& districts_;
  const Labels& labels_;
  local::Random& random_;
  const Params& params_;

  // These three are by vertex.
  std::vector<uint64_t> stamps_;
  std::vector<uint32_t> groups_;
  std::vector<uint32_t> places_;
  uint64_t stamp_ = 0;
  std::vector<Vertex> found_;
  /// These two are by group: the one that it has merged into, and its vertices still to visit.
  std::vector<uint32_t> leaders_;
  std::vector<uint32_t> pending_;
  uint64_t work_ = 0;
};

}  // namespace gsolve::partition
