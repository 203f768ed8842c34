#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "relax/term_reader.hpp"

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
  }

  /// Leaves no alias, fixed column or union in the graphs and the rows.
  void settle(const Context& context) {
    for (Column column = 0; column < model_.size(); ++column)
      model_.aliases[column] = find({column});
    for (Graph& graph : model_.graphs) rewrite(graph);
    std::erase_if(model_.rows, [&](Row& row) { return context.poll(), !rewrite(row); });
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

  LinearModel& model_;
  RowBuilder row_;
  std::unordered_map<Column, const Union*> unions_;
};

}  // namespace

void reduce(LinearModel& model, const Hints& hints, std::span<const Entry> costs,
            const Context& context) {
  Reduction reduction(model);
  for (const auto& [a, b] : hints.equal_bits) reduction.unite(a, b);
  reduction.settle(context);
  std::set<const ir::Shape*> asked;
  for (const Graph& graph : model.graphs) {
    if (graph.shape->find_unions == nullptr || !asked.insert(graph.shape).second) continue;
    std::vector<Union> unions = graph.shape->find_unions(model, hints.disjunctions);
    if (unions.empty()) continue;
    reduction.replace(unions);
    reduction.settle(context);
  }
  reduction.set_cost(costs);
}

}  // namespace gsolve::relax
