#include <algorithm>

#include "graph/cycle/cycle.hpp"
#include "relax/linear_model.hpp"

namespace gsolve::relax {
namespace {

class UnionFinder {
 public:
  explicit UnionFinder(LinearModel& model) : model_(model) {}

  void consider_disjunction(Union either) {
    for (Bit* bit : {&either.whole, &either.parts[0], &either.parts[1]})
      *bit = model_.aliases[bit->column].negated_if(bit->is_negated);
    const Place* place = place_of_pair(either);
    if (place == nullptr) return;
    // Both arcs are chosen only in a cycle of two vertices, which leaves out every other.
    const auto is_elsewhere = [&](uint32_t v) {
      return v != place->arc->from && v != place->arc->to;
    };
    const bool is_exclusive = std::ranges::any_of(forced_[place->graph], is_elsewhere);
    if (is_exclusive && take(either)) return;
    row_.add(either.whole, is_exclusive ? 1 : 2);
    for (const Bit part : either.parts) row_.add(part, -1);
    if (std::optional<Row> row = row_.finish(0, {}, model_.bounds)) {
      model_.is_infeasible |= row->is_contradiction();
      if (!row->is_contradiction()) model_.rows.push_back(std::move(*row));
    }
  }

  void consider_row(const Row& row) {
    if (row.entries.size() != 3 || row.lo != 0 || row.hi != 0) return;
    for (size_t i = 0; i < 3; ++i) {
      const Entry whole = row.entries[i];
      const Entry a = row.entries[(i + 1) % 3];
      const Entry b = row.entries[(i + 2) % 3];
      const Union either{{whole.column}, {{a.column}, {b.column}}};
      if (a.weight == b.weight && whole.weight == -a.weight && place_of_pair(either) != nullptr)
        take(either);
    }
  }

  std::vector<Union> unions;

 private:
  struct Place {
    /// Of a directed cycle.
    const Edge* arc = nullptr;
    uint32_t graph = 0;
    /// By a graph or a union.
    bool is_used = false;
  };

  void index_graphs() {
    places_.resize(model_.size());
    for (const Graph& graph : model_.graphs) {
      for (const Bit vertex : graph.vertices) places_[vertex.column].is_used = true;
      for (const Edge& edge : graph.edges) {
        Place& place = places_[edge.chosen.column];
        place.is_used = true;
        if (graph.shape == &graph::kDirectedCycle && !edge.chosen.is_negated)
          place = {&edge, static_cast<uint32_t>(forced_.size()), true};
      }
      forced_.push_back(graph.forced());
    }
  }

  /// Null unless the parts are opposite arcs.
  const Place* place_of_pair(const Union& either) {
    if (places_.empty()) index_graphs();
    const auto [a, b] = either.parts;
    const Place& one = places_[a.column];
    const Place& other = places_[b.column];
    const bool is_pair = !a.is_negated && !b.is_negated && one.arc != nullptr &&
                         other.arc != nullptr && one.graph == other.graph &&
                         one.arc->from == other.arc->to && one.arc->to == other.arc->from;
    return is_pair ? &one : nullptr;
  }

  bool take(const Union& either) {
    const Column column = either.whole.column;
    if (column == 0 || places_[column].is_used || model_.bounds[column].lo != 0 ||
        model_.bounds[column].hi < 1) {
      return false;
    }
    places_[column].is_used = true;
    unions.push_back(either);
    return true;
  }

  LinearModel& model_;
  RowBuilder row_;
  /// By column.
  std::vector<Place> places_;
  /// By graph.
  std::vector<std::vector<uint32_t>> forced_;
};

}  // namespace

std::vector<Union> find_unions(LinearModel& model, std::span<const Union> disjunctions) {
  UnionFinder finder(model);
  for (const Row& row : model.rows) finder.consider_row(row);
  for (const Union& either : disjunctions) finder.consider_disjunction(either);
  return std::move(finder.unions);
}

}  // namespace gsolve::relax
