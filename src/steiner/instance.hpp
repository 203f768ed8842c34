#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "params/context.hpp"
#include "support/buckets.hpp"

/// The prize-collecting Steiner tree, with costs on vertices too. That includes the connected
/// subgraph of greatest weight. All of it is in integers.
namespace gsolve::steiner {

constexpr uint32_t kNone = UINT32_MAX;
/// The magnitudes of an instance's costs sum to less.
constexpr int64_t kMostTotal = int64_t{1} << 58;
constexpr int64_t kFar = 4 * kMostTotal;

/// Numbers a part of the first graph: one of its vertices or edges, or two earlier pieces.
using Piece = uint32_t;

struct Vertex {
  /// A prize is a negative cost.
  int64_t cost = 0;
  bool is_terminal = false;
  Piece piece = 0;

  /// Some best tree has no other leaves.
  bool may_be_leaf() const { return is_terminal || cost < 0; }
};

struct Edge {
  uint32_t from;
  uint32_t to;
  /// It is not negative.
  int64_t cost;
  Piece piece;

  uint32_t other(uint32_t end) const { return from ^ to ^ end; }
};

/// A tree must hold each terminal. It is never empty.
struct Instance {
  std::vector<Vertex> vertices;
  std::vector<Edge> edges;

  uint32_t size() const { return static_cast<uint32_t>(vertices.size()); }
  size_t bulk() const { return vertices.size() + edges.size(); }
  std::vector<uint32_t> terminals() const;
  /// By vertex: the numbers of its edges.
  Buckets incidence() const;
  /// Drops the marked edges, and the marked vertices with theirs.
  void remove(const std::vector<uint8_t>& vertex_marks, const std::vector<uint8_t>& edge_marks);
};

/// Keeps the pieces, and the best tree so far.
class Ledger {
 public:
  /// The first pieces are the graph's own vertices and edges.
  explicit Ledger(Piece first_pieces) : first_(first_pieces) {}

  Piece join(Piece a, Piece b) {
    joins_.emplace_back(a, b);
    return mark() - 1;
  }
  /// The pieces since a mark can be forgotten.
  Piece mark() const { return first_ + static_cast<Piece>(joins_.size()); }
  void forget(Piece mark) { joins_.resize(mark - first_); }

  /// The greatest cost of a tree that is still wanted.
  int64_t cutoff() const { return cutoff_; }
  void lower_cutoff(int64_t cost) { cutoff_ = std::min(cutoff_, cost); }
  void record(int64_t cost, std::vector<Piece> pieces);
  /// The first pieces of the best tree, if that is new.
  std::optional<std::vector<Piece>> take_news() { return std::exchange(news_, {}); }

  /// Elementary steps.
  uint64_t work = 0;
  static Effort effort_of(uint64_t steps) { return 0.002 * static_cast<double>(steps); }

 private:
  Piece first_;
  std::vector<std::pair<Piece, Piece>> joins_;
  int64_t cutoff_ = kMostTotal;
  std::optional<std::vector<Piece>> news_;
};

}  // namespace gsolve::steiner
