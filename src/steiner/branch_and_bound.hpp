#pragma once

#include <memory>

#include "local/random.hpp"
#include "steiner/instance.hpp"

namespace gsolve::steiner {

/// Depth-first search that puts a vertex in or out. At each node it reduces the graph, by
/// alternatives and by dual ascent, until that gains little.
class BranchAndBound {
 public:
  /// The ledger must outlive it. `dives` lets it search the support of its first ascents apart.
  BranchAndBound(Instance instance, Ledger& ledger, uint64_t seed, const Context& context,
                 bool dives = true);

  /// One round at one node.
  void step();
  /// Whether the ledger has been told of a best tree, if one is within its cutoff.
  bool is_exhausted() const { return stack_.empty(); }
  /// Until then: a best tree costs at least this, or is no better than the ledger's.
  int64_t bound() const;
  uint64_t nodes() const { return nodes_; }
  /// The graph as it was before the first branch, or null until then. Its pieces stay.
  const Instance* kernel() const { return kernel_ ? &*kernel_ : nullptr; }

 private:
  struct Node {
    Instance instance;
    int64_t bound;
    /// Its pieces are before this.
    Piece mark;
    /// The rounds in a row that have removed little.
    int idle_rounds = 0;
  };

  void branch(std::span<const uint32_t> degrees);

  Ledger& ledger_;
  Context context_;
  local::Random random_;
  bool dives_;
  std::vector<Node> stack_;
  std::optional<Instance> kernel_;
  std::unique_ptr<BranchAndBound> dive_;
  uint64_t dive_end_ = 0;
  uint64_t nodes_ = 1;
};

}  // namespace gsolve::steiner
