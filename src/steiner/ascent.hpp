#pragma once

#include "steiner/instance.hpp"

namespace gsolve::steiner {

/// Dual ascent on the tree as an arborescence, with a penalty for each prize that it leaves out
/// (Wong, 1984; Leitner, Ljubić, Luipersbeck and Sinnl, 2018). A tree costs at least the bound, and
/// what is left of the costs of its arcs and of the penalties of the vertices that it lacks.
class Ascent {
 public:
  /// The root is a terminal, or kNone if there is none. The instance must outlive it.
  Ascent(const Instance& instance, uint32_t root, Ledger& ledger, const Context& context);

  /// Beyond the ledger's cutoff it may stop rising.
  int64_t bound() const { return bound_; }
  /// By vertex: whether arcs with nothing left of their costs lead to it from the root.
  std::vector<uint8_t> support() const;
  /// A vertex that the support starts from.
  uint32_t start() const;

  /// What holds for each tree within the cutoff whose leaves are terminals or prizes.
  struct Exclusions {
    std::vector<uint8_t> vertices;
    std::vector<uint8_t> edges;
    std::vector<uint32_t> new_terminals;
  };
  Exclusions exclusions(int64_t cutoff) const;

 private:
  struct Arc {
    uint32_t tail;
    /// The place of its opposite.
    uint32_t twin;
    int64_t slack;
  };

  void list_arcs();
  void climb();
  /// Raises the cuts round a sink until they have grown past `largest`. Returns their size, or 0 if
  /// the sink is done.
  size_t raise(uint32_t sink, size_t largest);
  std::span<Arc> arcs_into(uint32_t vertex) {
    return {&arcs_[first_[vertex]], first_[vertex + 1] - first_[vertex]};
  }
  std::span<const Arc> arcs_into(uint32_t vertex) const {
    return {arcs_.data() + first_[vertex], first_[vertex + 1] - first_[vertex]};
  }
  /// By the slacks, from the root or else to the nearest leaf.
  std::vector<int64_t> distances(bool is_from_root, int64_t farthest) const;

  const Instance& instance_;
  uint32_t root_;
  Ledger& ledger_;
  const Context& context_;
  /// By head.
  std::vector<Arc> arcs_;
  std::vector<uint32_t> first_;
  /// By edge: the arc into its `to`.
  std::vector<uint32_t> forward_;
  /// These are by vertex. With no terminal, a root outside the graph has a dear arc to each prize.
  std::vector<int64_t> entries_;
  std::vector<int64_t> penalties_;
  std::vector<uint8_t> is_active_;
  std::vector<int64_t> times_;
  std::vector<uint32_t> reached_;
  std::vector<uint32_t> members_;
  std::vector<std::pair<int64_t, uint32_t>> heap_;
  int64_t bound_ = 0;
};

}  // namespace gsolve::steiner
