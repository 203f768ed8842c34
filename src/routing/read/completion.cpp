#include "routing/read/completion.hpp"

#include <algorithm>

namespace gsolve::routing {

void Cone::add(const ir::TermStore& store, Term term) {
  is_in_.resize(store.size());
  for (std::vector<Term> pending{term}; !pending.empty();) {
    const Term next = pending.back();
    pending.pop_back();
    if (store[next].arity == 0 || is_in_[next.node()]) continue;
    is_in_[next.node()] = true;
    nodes_.push_back(next.node());
    is_sorted_ = false;
    size_ += store[next].op == Op::Element ? 2 : store[next].arity;
    pending.insert(pending.end(), store.arguments(next).begin(), store.arguments(next).end());
  }
}

void Cone::evaluate(const ir::TermStore& store, std::vector<int64_t>& values) {
  if (!std::exchange(is_sorted_, true)) std::ranges::sort(nodes_);
  for (const uint32_t node : nodes_)
    values[node] = ir::evaluate(store, Term::of_node(node), values);
}

Completion::Completion(const Reading& reading, const ir::Problem& problem,
                       const presolve::Domains& domains)
    : reading_(reading),
      store_(problem.store),
      domains_(domains),
      values_(problem.store.size()),
      star_variables_(2 * reading.wiring.vertices.size()) {
  for (uint32_t node = 0; node < store_.size(); ++node)
    values_[node] = domains.lo(Term::of_node(node));
  const auto make_false = [this](Term literal) {
    if (store_[literal].op == Op::BoolVar && !domains_.is_fixed(literal))
      values_[literal.node()] = literal.is_negated() ? 1 : 0;
  };
  for (const Arc& arc : reading.wiring.arcs) make_false(arc.chosen);
  for (const Vertex& vertex : reading.wiring.vertices) make_false(vertex.present);
  for (const auto& [term, variable] : reading.conditions.variables.all())
    star_variables_[2 * variable.star.vertex + (variable.star.is_out ? 1 : 0)].emplace_back(
        term, &variable);
  for (const auto& [variable, row] : reading.definitions) {
    for (const ir::Addend& addend : row.addends) defining_.add(store_, addend.term);
  }
}

void Completion::set(Term variable, int64_t value) {
  trail_.emplace_back(variable.node(), std::exchange(values_[variable.node()], value));
}

void Completion::make_true(Term literal) {
  const ir::Node& node = store_[literal];
  if (node.op == Op::BoolVar) return set(literal, literal.is_negated() ? 0 : 1);
  if (literal.is_negated()) return;
  const std::span<const Term> arguments = store_.arguments(literal);
  if (node.op == Op::Equals && store_[arguments[0]].op == Op::IntVar) set(arguments[0], node.value);
  if (node.op != Op::And) return;
  for (const Term argument : arguments) {
    if (store_[argument].op != Op::And) make_true(argument);
  }
}

void Completion::enter(uint32_t number) {
  const Wiring& wiring = reading_.wiring;
  const bool is_arc = wiring.is_arc(number);
  const uint32_t tail = is_arc ? wiring.arcs[number].tail : number - wiring.arcs.size();
  const uint32_t head = is_arc ? wiring.arcs[number].head : tail;
  if (is_arc) {
    make_true(wiring.arcs[number].chosen);
    make_true(wiring.vertices[tail].present);
  }
  for (const uint32_t star : {2 * tail + 1, 2 * head}) {
    for (const auto& [variable, known] : star_variables_[star]) {
      const uint32_t rank = wiring.rank(known->star, number);
      if (rank < known->values.size()) set(variable, known->values[rank]);
    }
  }
}

bool Completion::raise(const Difference& difference) {
  const Wide wanted = Wide{values_[difference.lower.node()]} + difference.gap;
  const Term upper = difference.upper;
  if (wanted <= values_[upper.node()]) return false;
  Wide reached = std::min<Wide>(wanted, domains_.hi(upper));
  excess_ += static_cast<double>(wanted - reached);
  if (!domains_.contains(upper, reached))
    reached = domains_.values(upper).first_from(narrow(reached)).value();
  if (reached <= values_[upper.node()]) return false;
  set(upper, narrow(reached));
  return true;
}

bool Completion::define(Term variable, const Row& row) {
  Wide rest = 0;
  int64_t weight = 0;
  for (const auto& [own, term] : row.addends) {
    if (term == variable) weight = own;
    if (term != variable) rest += Wide{own} * value(term);
  }
  work_ += row.addends.size();
  const Wide least = ceil_divide((weight > 0 ? row.lo : row.hi) - rest, weight);
  const int64_t now = value(variable);
  const Wide wanted = std::clamp<Wide>(row.lo == row.hi ? least : std::max<Wide>(least, now),
                                       domains_.lo(variable), domains_.hi(variable));
  if (wanted != now) set(variable, narrow(wanted));
  return wanted != now;
}

// Bellman and Ford's method. The arcs come in the order of the routes, and every other pass runs
// backward, so a few passes are enough unless the routes wait for each other.
void Completion::settle(std::span<const uint32_t> cases) {
  constexpr size_t kSparePasses = 8;
  const Conditions& conditions = reading_.conditions;
  const size_t passes = kSparePasses + std::min(conditions.always.size(), cases.size());
  bool has_changed = true;
  for (size_t pass = 0; pass < passes && std::exchange(has_changed, false); ++pass) {
    excess_ = 0;
    for (size_t i = 0; i < cases.size(); ++i) {
      conditions.for_each(cases[pass % 2 == 0 ? i : cases.size() - 1 - i],
                          [&](const Difference& difference) { has_changed |= raise(difference); });
    }
    for (const Difference& difference : conditions.always) has_changed |= raise(difference);
    defining_.evaluate(store_, values_);
    for (const auto& [variable, row] : reading_.definitions) has_changed |= define(variable, row);
    work_ += 4 * cases.size() + conditions.always.size() + 2 * defining_.size();
  }
}

bool Completion::follow(const Plan& plan) {
  for (; !trail_.empty(); trail_.pop_back()) values_[trail_.back().first] = trail_.back().second;
  std::optional<std::vector<uint32_t>> cases = arcs_along(reading_, plan);
  if (!cases) return false;
  const Wiring& wiring = reading_.wiring;
  const Garage& garage = reading_.garage;
  std::vector<uint8_t> is_left(wiring.vertices.size());
  int64_t routes = 0;
  for (const uint32_t arc : *cases) {
    const auto [tail, head, chosen] = wiring.arcs[arc];
    is_left[tail] = 1;
    // Where nothing fixes the labels, each route gets its own.
    if (garage.stops[tail] != 0 || garage.stops[head] == 0 || garage.labels.known.empty()) continue;
    const Term label = garage.labels.variables[garage.stops[head]];
    if (label != ir::kFalse && !garage.labels.are_distinct &&
        !garage.vehicles[garage.starters[tail]].label)
      set(label, saturate(std::min<Wide>(Wide{store_.lo(label)} + routes++, domains_.hi(label))));
  }
  for (uint32_t vertex = 0; vertex < is_left.size(); ++vertex) {
    if (is_left[vertex] == 0) cases->push_back(wiring.idle_case(vertex));
  }
  for (const uint32_t number : *cases) enter(number);
  work_ += 30 * cases->size();
  settle(*cases);
  return true;
}

}  // namespace gsolve::routing
