#include "relax/reduction.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "params/params.hpp"

namespace gsolve::relax {
namespace {

class Reduction {
 public:
  explicit Reduction(LinearModel& model) : model_(model) {
    model.aliases.reserve(model.size());
    for (Column column = 0; column < model.size(); ++column) model.aliases.push_back({column});
  }

  void unite(Bit a, Bit b) {
    a = find(a);
    b = find(b);
    if (a == b) return;
    if (a == ~b) {
      model_.is_infeasible = true;
      return;
    }
    // The older column stays, so constants and the graphs' columns do.
    if (a.column > b.column) std::swap(a, b);
    model_.aliases[b.column] = a.negated_if(b.is_negated);
    has_changed_ = true;
  }

  /// Returns whether another pass might find more.
  bool pass(const Context& context) {
    has_changed_ = false;
    for (Graph& graph : model_.graphs) propagate(graph);
    std::erase_if(model_.rows, [&](Row& row) {
      context.poll();
      if (!rewrite(row)) return true;
      propagate(row);
      return false;
    });
    return has_changed_ && !model_.is_infeasible;
  }

  /// Leaves no alias, fixed column or union in the graphs and the rows.
  void settle() {
    for (Column column = 0; column < model_.size(); ++column)
      model_.aliases[column] = find({column});
    for (Graph& graph : model_.graphs) rewrite(graph);
    std::erase_if(model_.rows, [&](Row& row) { return !rewrite(row); });
  }

  void replace(const std::vector<Union>& unions) {
    model_.unions.insert(model_.unions.end(), unions.begin(), unions.end());
    for (const Union& either : model_.unions) unions_[either.whole.column] = &either;
  }

  void set_cost(std::span<const Entry> costs) {
    Cost& cost = model_.cost;
    for (const Entry& entry : costs) add(entry);
    Wide constant = 0;
    cost.weights.resize(model_.size());
    int64_t unit = 0;
    for (const auto [column, weight] : row_.take_entries(constant)) {
      const Range range = model_.bounds[column];
      // Sums of the costs then stay far within 128 bits.
      checked_multiply(weight, -1);
      checked_multiply(weight, range.lo);
      checked_multiply(weight, range.hi);
      if (range.is_fixed()) {
        constant += Wide{weight} * range.lo;
      } else {
        cost.weights[column] = weight;
        if (unit != 1) unit = std::gcd(unit, weight);
      }
    }
    cost.offset += constant;
    cost.unit = std::max<int64_t>(unit, 1);
    for (size_t i = 0; i < cost.weights.size() && unit > 1; ++i) cost.weights[i] /= unit;
  }

 private:
  Bit find(Bit bit) {
    std::vector<Bit>& aliases = model_.aliases;
    while (aliases[bit.column].column != bit.column) {
      Bit& parent = aliases[bit.column];
      parent = aliases[parent.column].negated_if(parent.is_negated);
      bit = parent.negated_if(bit.is_negated);
    }
    return bit;
  }

  void add(Entry entry) {
    const Bit bit = find({entry.column});
    const auto found = unions_.empty() ? unions_.end() : unions_.find(bit.column);
    if (found == unions_.end()) return row_.add(bit, entry.weight);
    const Union& either = *found->second;
    const bool is_opposite = bit != either.whole;
    if (is_opposite) row_.add_constant(entry.weight);
    for (const Bit part : either.parts)
      row_.add(part, is_opposite ? -Wide{entry.weight} : entry.weight);
  }

  /// Returns false if nothing is left of the row.
  bool rewrite(Row& row) {
    for (const Entry& entry : row.entries) add(entry);
    std::optional<Row> result = row_.finish(lower_side(row), upper_side(row), model_.bounds);
    if (result && result->is_contradiction()) model_.is_infeasible = true;
    if (!result || result->is_contradiction()) return false;
    row = std::move(*result);
    return true;
  }

  void rewrite(Graph& graph) {
    for (Bit& vertex : graph.vertices) vertex = find(vertex);
    for (Edge& edge : graph.edges) edge.chosen = find(edge.chosen);
    std::erase_if(graph.edges, [&](const Edge& edge) {
      return edge.chosen == kZero || (graph.induced && (graph.vertices[edge.from] == kZero ||
                                                        graph.vertices[edge.to] == kZero));
    });
  }

  void propagate(Graph& graph) {
    rewrite(graph);
    if (graph.induced) return;
    for (const Edge& edge : graph.edges) {
      for (const uint32_t end : {edge.from, edge.to}) {
        if (edge.chosen == kOne) unite(graph.vertices[end], kOne);
        if (graph.vertices[end] == kZero) unite(edge.chosen, kZero);
      }
    }
  }

  void propagate(const Row& row) {
    const Activity reach = activity(row.entries, model_.bounds);
    for (const auto [column, weight] : row.entries) {
      const Range range = model_.bounds[column];
      const Wide width = Wide{range.hi} - range.lo;
      const Wide size = magnitude(weight);
      // How far the column can move from where it makes the sum least, and greatest.
      const auto steps = [&](bool has_side, Wide slack) {
        return !has_side || slack >= width * size ? width : slack / size;
      };
      Wide up = steps(row.has_upper(), row.hi - reach.lo);
      Wide down = steps(row.has_lower(), reach.hi - row.lo);
      if (weight < 0) std::swap(up, down);
      if (up < width || down < width) restrict(column, range.hi - down, range.lo + up);
    }
  }

  void restrict(Column column, Wide lo, Wide hi) {
    Range& range = model_.bounds[column];
    if (lo > hi) {
      model_.is_infeasible = true;
    } else if (range == Range{0, 1}) {
      unite({column}, kZero.negated_if(lo == 1));
    } else {
      range = {static_cast<int64_t>(lo), static_cast<int64_t>(hi)};
      has_changed_ = true;
    }
  }

  LinearModel& model_;
  RowBuilder row_;
  std::unordered_map<Column, const Union*> unions_;
  bool has_changed_ = false;
};

}  // namespace

void reduce(LinearModel& model, const Hints& hints, std::span<const Entry> costs,
            const Context& context) {
  Reduction reduction(model);
  for (const auto& [a, b] : hints.equal_bits) reduction.unite(a, b);
  for (int pass = 0; pass < context.params->reduction_passes && reduction.pass(context); ++pass) {
  }
  reduction.settle();
  std::set<const ir::Shape*> asked;
  for (const Graph& graph : model.graphs) {
    if (graph.shape->find_unions == nullptr || !asked.insert(graph.shape).second) continue;
    std::vector<Union> unions = graph.shape->find_unions(model, hints.disjunctions);
    if (unions.empty()) continue;
    reduction.replace(unions);
    reduction.settle();
  }
  reduction.set_cost(costs);
}

}  // namespace gsolve::relax
