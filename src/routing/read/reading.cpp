#include "routing/read/reading.hpp"

#include <algorithm>

#include "gsolve/error.hpp"
#include "routing/read/fleets.hpp"
#include "routing/read/start.hpp"

namespace gsolve::routing {
namespace {

/// Rows on degrees make routes only with a resource, which compares two integers.
bool compares_integers(const ir::TermStore& store) {
  for (uint32_t node = 0; node < store.size(); ++node) {
    const Term term = Term::of_node(node);
    const auto is_integer = [&](Term argument) { return !store.is_boolean(argument); };
    if (store[term].op == Op::Sum && std::ranges::count_if(store.arguments(term), is_integer) > 1 &&
        std::ranges::min(store.weights(term)) < 0)
      return true;
  }
  return false;
}

/// Each row gives a value to one of its free variables, and each equation to another one.
std::vector<std::pair<Term, Row>> find_definitions(const Source& source, std::vector<Row> rows,
                                                   const TariffReader& tariffs) {
  std::vector<std::pair<Term, Row>> definitions;
  std::set<Term> defined;
  for (const bool are_equations : {true, false}) {
    const std::set<Term> settled = defined;
    // A variable with one row can take its value from no other, so those rows choose first.
    for (const bool is_only_row : {true, false}) {
      for (Row& row : rows) {
        if ((row.lo == row.hi) != are_equations) continue;
        const auto is_open = [&](const ir::Addend& addend) {
          return tariffs.is_free(addend.term) && !source.domains.is_fixed(addend.term) &&
                 !(are_equations ? defined : settled).contains(addend.term) &&
                 (!is_only_row || tariffs.rows_with(addend.term).size() == 1);
        };
        const auto open = std::ranges::find_if(row.addends.rbegin(), row.addends.rend(), is_open);
        if (open == row.addends.rend()) continue;
        const Term variable = *defined.insert(open->term).first;
        definitions.emplace_back(variable, std::exchange(row, {}));
      }
    }
  }
  return definitions;
}

/// Also says whether every resource runs against the arcs.
std::unique_ptr<Reading> read_wiring(const Source& source, Wiring given, bool& runs_backward) {
  auto reading = std::make_unique<Reading>();
  Wiring& wiring = reading->wiring = std::move(given);
  const Conditions& conditions = reading->conditions = read_conditions(source, wiring);
  const Families families(source, wiring, conditions);
  const auto rises = [](const Family& family) { return std::ranges::count(family.rises, 1) > 0; };
  const bool is_lone_cycle = wiring.layers.size() == 1 && !wiring.knows_depots;
  if (is_lone_cycle && families.all().empty() && conditions.implied.empty()) return nullptr;
  runs_backward =
      std::ranges::any_of(families.all(), rises) &&
      std::ranges::none_of(families.all(), [&](const Family& f) { return rises(f) && f.sign > 0; });
  if (!find_depots(families, conditions, wiring)) return nullptr;
  Garage& garage = reading->garage = find_vehicles(source, wiring, conditions, families);
  if (garage.size < 2) return nullptr;

  std::vector<Row> rows;
  for (const auto* terms : {&conditions.unconditional, &conditions.broad}) {
    for (const Term term : *terms) {
      if (std::optional<Row> row = source.row_of(term)) rows.push_back(std::move(*row));
    }
  }
  const Survey survey{source, wiring, conditions, families, garage, rows};
  TariffReader tariffs(survey);
  limit_routes(survey, tariffs, garage.vehicles);
  const Costs costs = read_costs(survey, tariffs);
  if (is_lone_cycle && std::ranges::none_of(families.all(), rises) && garage.labels.stops.empty() &&
      !costs.tariff.is_implied)
    return nullptr;
  std::optional<Instance> instance =
      build_instance(survey, costs, read_rules(survey, tariffs), garage.vehicles);
  if (!instance) return nullptr;
  reading->instance = std::move(*instance);
  reading->has_whole_cost = costs.is_whole;
  reading->start = hinted_plan(*reading, survey, tariffs.specialiser());
  reading->definitions = find_definitions(source, std::move(rows), tariffs);
  return reading;
}

}  // namespace

std::unique_ptr<const Reading> read_routes(const ir::Problem& problem, const presolve::Facts& facts,
                                           const Context& context) try {
  const auto is_directed = [](const ir::Subgraph& subgraph) { return subgraph.shape->is_directed; };
  const bool has_arcs = std::ranges::any_of(problem.subgraphs, is_directed);
  const auto lists_no_arc = [](const ir::Subgraph& subgraph) {
    return !subgraph.successors.empty();
  };
  if (facts.domains.is_refuted() || std::ranges::any_of(problem.subgraphs, lists_no_arc) ||
      (!has_arcs && !compares_integers(problem.store)))
    return nullptr;
  const Source source(problem, facts, context);
  std::optional<Wiring> wiring = has_arcs ? wire_graphs(source) : wire_degrees(source);
  if (!wiring) return nullptr;
  bool runs_backward = false;
  std::unique_ptr<Reading> reading = read_wiring(source, std::move(*wiring), runs_backward);
  // With a circuit of predecessors, lateness is a cost only to a route that runs the other way.
  if (reading && runs_backward && !reading->has_whole_cost) {
    std::unique_ptr<Reading> other =
        read_wiring(source, reading->wiring.reversed(source), runs_backward);
    if (other && other->has_whole_cost) reading = std::move(other);
  }
  if (reading) context.count("routes read");
  return reading;
} catch (const Error& error) {
  // Its numbers pass 64 bits. Clauses take any.
  if (error.fault() != Fault::Input) throw;
  return nullptr;
}

}  // namespace gsolve::routing
