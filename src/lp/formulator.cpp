#include "lp/formulator.hpp"

#include <algorithm>

namespace gsolve::lp {

Formulator::Formulator(const relax::LinearModel& model, Form form, const Context& context)
    : model_(model),
      form_(form),
      context_(context),
      uses_(model.size()),
      image_of_(model.size()),
      weights_(model.size()) {
  const auto use = [this](Bit bit) { uses_[bit.column] = std::min(uses_[bit.column] + 1, 2); };
  for (const relax::Graph& graph : model.graphs) {
    for (const Bit vertex : graph.vertices) use(vertex);
    for (const relax::Edge& edge : graph.edges) use(edge.chosen);
  }
  uses_[0] = 0;
  add_column({}, 0, Role::Helper);
  result_.is_infeasible = model.is_infeasible;
}

bool Formulator::may_merge() const {
  return form_.merges_arcs && result_.lifters.size() < context_.params->most_merged_cycles;
}

Column Formulator::add_column(Range range, int64_t cost, Role role) {
  result_.bounds.push_back(range);
  result_.costs.push_back(cost);
  result_.roles.push_back(role);
  result_.is_initial.push_back(true);
  return result_.size() - 1;
}

void Formulator::add_image(Image image) {
  image.is_decisive = uses_[image.source] > 0 || model_.cost.weights[image.source] != 0;
  if (!image.is_decisive) result_.roles[image.first] = Role::Auxiliary;
  result_.images.push_back(image);
  image_of_[image.source] = result_.images.size();
  if (image.twin != 0) image_of_[image.twin] = result_.images.size();
}

Bit Formulator::carry(Bit bit, Role role) {
  const Column source = bit.column;
  if (source == 0) return bit;
  if (image_of_[source] == 0)
    add_image({source, 0, add_column(model_.bounds[source], model_.cost.weights[source], role)});
  return {result_.images[image_of_[source] - 1].first, bit.is_negated};
}

relax::Graph Formulator::carry(relax::Graph graph) {
  for (Bit& vertex : graph.vertices) vertex = carry(vertex, Role::Vertex);
  for (relax::Edge& edge : graph.edges) {
    edge.chosen = carry(edge.chosen);
    for (const uint32_t end : {edge.from, edge.to}) {
      row_.add(edge.chosen, 1);
      row_.add(graph.vertices[end], -1);
      post({}, 0, true);
    }
  }
  return graph;
}

Column Formulator::merge(Bit a, Bit b, int64_t most) {
  const Column column = add_column({0, most}, model_.cost.weights[a.column], Role::Plain);
  add_image({a.column, b.column, column});
  return column;
}

Column Formulator::split(Bit bit, uint32_t count) {
  const Column first = result_.size();
  for (uint32_t i = 0; i < count; ++i)
    add_column({0, 1}, model_.cost.weights[bit.column], Role::Plain);
  add_image({bit.column, 0, first, count, false, model_.bounds[bit.column]});
  return first;
}

void Formulator::postpone(Bit bit) {
  if (!bit.is_negated) result_.is_initial[bit.column] = false;
}

void Formulator::post(RowBuilder::Side lo, RowBuilder::Side hi, bool is_lazy) {
  std::optional<Row> row = row_.finish(lo, hi, result_.bounds);
  if (!row) return;
  if (row->is_contradiction()) {
    result_.is_infeasible = true;
    return;
  }
  if (row->lo == row->hi && std::ranges::min(row->entries, {}, &Entry::column).weight < 0) {
    for (Entry& entry : row->entries) entry.weight = -entry.weight;
    row->lo = row->hi = -row->lo;
  }
  if (posted_.insert(fingerprint(*row)).second)
    (is_lazy ? result_.lazy_rows : result_.rows).push_back(std::move(*row));
}

void Formulator::carry(const Row& row) {
  constexpr size_t kFewEntries = 8;
  const auto image = [this](Column column) -> const Image& {
    return result_.images[image_of_[column] - 1];
  };
  const auto partner = [&](Column column) {
    const Image& merged = image(column);
    return merged.twin == 0 ? column : merged.source ^ merged.twin ^ column;
  };
  for (const auto [column, weight] : row.entries) weights_[column] = weight;
  const size_t uneven = std::ranges::count_if(row.entries, [&](const Entry& entry) {
    return weights_[partner(entry.column)] != entry.weight;
  });
  // Where two merged arcs differ in weight, each side takes the weight that keeps it true.
  const auto add = [&](bool takes_greater) {
    for (const auto [column, weight] : row.entries) {
      const int64_t other = weights_[partner(column)];
      if (other != 0 && partner(column) < column) continue;
      for (uint32_t i = 0; i < image(column).count; ++i)
        row_.add(image(column).first + i,
                 takes_greater ? std::max(weight, other) : std::min(weight, other));
    }
  };
  const bool is_lazy = row.lo != row.hi && row.entries.size() <= kFewEntries;
  if (uneven == 0) {
    add(false);
    post(lower_side(row), upper_side(row), is_lazy);
  } else if (uneven <= std::max(kFewEntries, row.entries.size() / 4)) {
    add(true);
    post(lower_side(row), {}, true);
    add(false);
    post({}, upper_side(row), true);
  }
  for (const Entry& entry : row.entries) weights_[entry.column] = 0;
}

Formulation Formulator::finish() {
  const size_t graph_rows = result_.rows.size() + result_.lazy_rows.size();
  for (Column column = 1; column < model_.size(); ++column) {
    if (model_.cost.weights[column] != 0) carry(Bit{column});
  }
  for (const Row& row : model_.rows) {
    context_.poll();
    for (const Entry& entry : row.entries) carry(Bit{entry.column});
    carry(row);
  }
  result_.has_other_rows = result_.rows.size() + result_.lazy_rows.size() > graph_rows + 1;
  return std::move(result_);
}

Formulation formulate(const relax::LinearModel& model, Form form, const Context& context) {
  Formulator formulator(model, form, context);
  for (const relax::Graph& graph : model.graphs) {
    context.poll();
    if (!graph.vertices.empty()) graph.shape->formulate(formulator, graph);
  }
  return formulator.finish();
}

std::vector<relax::Point> Formulation::lift(const relax::LinearModel& model,
                                            std::span<const int64_t> values) const {
  std::vector<relax::Point> points{relax::least_point(model)};
  std::vector<Column> twins(model.size());
  for (size_t i = 0; i < images.size(); ++i) {
    const Image& image = images[i];
    points[0][image.source] = image.twin != 0 ? std::min<int64_t>(values[i], 1) : values[i];
    if (image.twin != 0) points[0][image.twin] = values[i] / 2;
    twins[image.source] = image.twin;
  }
  for (size_t i = 0; i < lifters.size() && !points.empty(); ++i) lifters[i](twins, points);
  return points;
}

}  // namespace gsolve::lp
