#include "relax/decoding.hpp"

#include <algorithm>

namespace gsolve::relax {

Point least_point(const LinearModel& model) {
  Point point(model.size());
  for (Column column = 0; column < model.size(); ++column) point[column] = model.bounds[column].lo;
  return point;
}

Wide cost_of(const LinearModel& model, const Point& point) {
  Wide cost = 0;
  for (Column column = 0; column < model.size(); ++column)
    cost += Wide{model.cost.weights[column]} * point[column];
  return cost;
}

ir::Valuation decode(const LinearModel& model, Point point, const presolve::Domains& domains,
                     const Definitions& definitions) {
  for (const auto& [whole, parts] : model.unions) {
    const int64_t sum = parts[0].in(point) + parts[1].in(point);
    point[whole.column] = whole.is_negated ? 1 - sum : sum;
  }
  std::vector<std::pair<ir::Term, int64_t>> setting;
  for (Column column = 1; column < model.size(); ++column) {
    const auto [term, is_test, tested] = model.quantities[column];
    const int64_t value = model.aliases[column].in(point);
    if (!is_test || value == 1) setting.emplace_back(term, is_test ? tested : value);
  }
  return decode(setting, domains, definitions);
}

ir::Valuation decode(std::span<const std::pair<ir::Term, int64_t>> setting,
                     const presolve::Domains& domains, const Definitions& definitions) {
  const ir::TermStore& store = domains.store();
  std::vector<int64_t> values(store.size());
  for (uint32_t node = 0; node < store.size(); ++node) {
    const ir::Term term = ir::Term::of_node(node);
    values[node] = node < domains.size() ? domains.lo(term) : store.lo(term);
  }
  for (const auto& [term, value] : setting) {
    const bool is_variable = store[term].op == ir::Op::BoolVar || store[term].op == ir::Op::IntVar;
    if (is_variable && !term.is_negated()) values[term.node()] = value;
  }
  for (size_t i = 0; i < definitions.order().size() && !definitions.variables().empty(); ++i) {
    const ir::Term term = ir::Term::of_node(definitions.order()[i]);
    Wide value = ir::evaluate(store, term, values);
    if (const ir::Linear* body = definitions.body(term)) {
      value = body->offset;
      for (const auto& [weight, part] : body->addends) value += Wide{weight} * values[part.node()];
    }
    // A value outside its bounds could overflow a later sum. Clamped, it breaks its equation.
    values[term.node()] =
        static_cast<int64_t>(std::clamp<Wide>(value, store.lo(term), store.hi(term)));
  }
  return {store, std::move(values)};
}

Point point_of(const LinearModel& model, const ir::Valuation& valuation) {
  Point point(model.size());
  for (Column column = 0; column < model.size(); ++column) {
    const auto [term, is_test, tested] = model.quantities[column];
    point[column] = is_test ? int64_t{valuation[term] == tested} : valuation[term];
  }
  return point;
}

}  // namespace gsolve::relax
