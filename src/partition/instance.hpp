#pragma once

#include <span>
#include <vector>

#include "support/arithmetic.hpp"
#include "support/buckets.hpp"

/// Graphs that fall into connected districts. `read/` finds an Instance in a problem, and `search/`
/// and `bound/` work on that.
namespace gsolve::partition {

using Vertex = uint32_t;
using Label = uint32_t;
/// By vertex.
using Labels = std::vector<Label>;

constexpr uint32_t kNone = UINT32_MAX;
/// The magnitudes of all costs sum to less, and so do those of a resource. A double holds any sum.
constexpr int64_t kMostTotal = int64_t{1} << 50;

/// Something by vertex and label.
template <typename Cell>
class ByLabel {
 public:
  ByLabel() = default;
  ByLabel(size_t rows, Label labels, Cell cell = {})
      : labels_(labels), cells_(rows * labels, cell) {}

  std::span<Cell> operator[](size_t row) { return {&cells_[row * labels_], labels_}; }
  std::span<const Cell> operator[](size_t row) const { return {&cells_[row * labels_], labels_}; }
  std::span<Cell> add_row() {
    cells_.resize(cells_.size() + labels_);
    return (*this)[rows() - 1];
  }
  size_t rows() const { return cells_.size() / labels_; }
  bool has_equal_columns(Label a, Label b) const {
    for (size_t first = 0; first < cells_.size(); first += labels_) {
      if (cells_[first + a] != cells_[first + b]) return false;
    }
    return true;
  }

 private:
  size_t labels_ = 1;
  std::vector<Cell> cells_;
};

/// Whether a vertex may have a label.
using Allowed = ByLabel<uint8_t>;

/// Weights whose sum in each district is limited.
struct Resource {
  std::vector<int64_t> weights;
  /// These two are by label.
  std::vector<int64_t> least;
  std::vector<int64_t> most;

  int64_t excess(Label label, int64_t load) const {
    return load < least[label] ? least[label] - load : load > most[label] ? load - most[label] : 0;
  }
};

/// Two vertices.
struct Pair {
  Vertex first;
  Vertex second;

  Vertex other(Vertex end) const { return first ^ second ^ end; }
  auto operator<=>(const Pair&) const = default;
};

/// Two vertices that must share a district, or must not.
struct Link {
  Pair ends;
  bool is_together;
};

struct Instance {
  Vertex size = 0;
  Label labels = 0;
  Buckets neighbours;
  /// By label. One that need not be connected holds what no district does.
  std::vector<uint8_t> is_connected;
  Allowed allowed;
  std::vector<Resource> resources;
  std::vector<Link> links;

  int64_t offset = 0;
  ByLabel<int64_t> costs;
  /// A bond costs where both of its ends have a label. A cut edge is the loss of a negative one.
  std::vector<Pair> bonds;
  ByLabel<int64_t> bond_costs;

  /// By vertex: the numbers of its bonds, and of its links.
  Buckets bonds_at;
  Buckets links_at;

  /// Sets those two.
  void index();
  int64_t cost_of(const Labels& plan) const;
  /// Whether nothing here tells the two apart, but for what is allowed.
  bool are_alike(Label a, Label b) const;
};

}  // namespace gsolve::partition
