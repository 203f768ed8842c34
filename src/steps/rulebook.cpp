#include "steps/rulebook.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "graph/connected/planarity.hpp"
#include "ir/linear.hpp"
#include "ir/logic.hpp"

namespace gsolve::steps {
namespace {

constexpr int kCostOfGraph = 2;

bool is_variable(const ir::TermStore& store, ir::Term term) {
  return store[term].op == ir::Op::BoolVar || store[term].op == ir::Op::IntVar;
}

}  // namespace

Rulebook::Rulebook(const ir::Problem& whole, const Context& context, bool has_local_rules)
    : problem{whole.store, {}, whole.subgraphs, {}, {}, {}, whole.shown, {}}, context_(context) {
  size_t variables = 0;
  for (uint32_t node = 0; node < whole.store.size(); ++node)
    variables += is_variable(whole.store, ir::Term::of_node(node)) ? 1 : 0;
  std::map<ir::Origin, std::vector<ir::Constraint>> statements;
  for (const ir::Constraint& constraint : whole.constraints)
    statements[constraint.origin].push_back(constraint);
  const Params& params = *context.params;
  for (const auto& [origin, posted] : statements)
    add_statement(posted, std::max(params.rule_least_span, variables / params.rules_across));
  std::map<ir::Origin, size_t> graph_rules;
  for (size_t i = 0; i < problem.subgraphs.size(); ++i) {
    ir::Subgraph& subgraph = problem.subgraphs[i];
    const ir::Origin origin = subgraph.origin;
    if (graph_rules.emplace(origin, rules.size()).second)
      add({.origin = origin, .cost = kCostOfGraph});
    subgraph.origin = graph_rules[origin];
    rules[subgraph.origin].subgraphs.push_back(i);
    if (subgraph.shape->local_rules == nullptr || !has_local_rules) continue;
    for (const ir::Term term : subgraph.shape->local_rules(problem.store, subgraph)) {
      if (term != ir::kTrue) add({.origin = origin, .terms = {term}, .is_local = true});
    }
  }
  if (has_local_rules) add_crossing_rules(whole);
}

void Rulebook::add_crossing_rules(const ir::Problem& whole) {
  ir::TermStore& store = problem.store;
  std::vector<std::pair<size_t, graph::GridRegion<ir::Term>>> grids;
  for (size_t i = 0; i < whole.subgraphs.size(); ++i) {
    const ir::Subgraph& own = whole.subgraphs[i];
    if (own.grid_width == 0 || grids.size() == context_.params->planarity_grids) continue;
    const graph::GridRegion region{own.vertices, static_cast<int>(own.grid_width), ir::kFalse};
    for (const auto& entry : grids) {
      const auto add_rule = [&](ir::Term term, int cost) {
        if (term == ir::kTrue) return;
        context_.count("rule against crossing");
        add({own.origin, {term}, {}, cost, whole.subgraphs[entry.first].origin, true});
      };
      const bool is_larger = region.cells.size() > entry.second.cells.size();
      for (const auto& [one, other] :
           is_larger ? chequers(region, entry.second) : chequers(entry.second, region)) {
        add_rule(ir::both(store, ~ir::all_of(store, {one.begin(), one.end()}),
                          ~ir::all_of(store, {other.begin(), other.end()})),
                 1);
      }
      ir::Linear changes;
      for (const auto& [a, b] : rim_pairs(entry.second, region))
        changes.addends.push_back({1, ~ir::equal(store, a, b)});
      add_rule(ir::at_most(store, ir::sum(store, changes), 2), kCostOfGraph);
    }
    grids.emplace_back(i, region);
  }
}

void Rulebook::add_statement(std::span<const ir::Constraint> posted, size_t most_variables) {
  const ir::Origin origin = posted[0].origin;
  std::vector<ir::Term> terms;
  for (const ir::Constraint& constraint : posted) terms.push_back(constraint.term);
  if (variables_of(terms).size() <= most_variables) return add({origin, std::move(terms)});
  context_.count("statement cut into rules");
  std::map<uint32_t, std::vector<ir::Term>> parts;
  for (const ir::Constraint& constraint : posted) parts[constraint.part].push_back(constraint.term);
  std::vector<ir::Term> loose = ir::conjuncts(problem.store, parts[0]);
  std::ranges::sort(loose);
  for (const ir::Term term : loose) add({origin, {term}});
  parts.erase(0);
  for (auto& [part, own] : parts) add({origin, std::move(own)});
}

void Rulebook::add(Rule rule) {
  for (const ir::Term term : rule.terms)
    problem.constraints.push_back({term, static_cast<ir::Origin>(rules.size())});
  rule.variables = variables_of(rule.terms);
  rules.push_back(std::move(rule));
}

bool Rulebook::holds(const Rule& rule, const ir::Valuation& valuation) const {
  return std::ranges::all_of(rule.terms, [&](ir::Term term) { return valuation[term] == 1; }) &&
         std::ranges::all_of(rule.subgraphs, [&](size_t i) {
           return ir::satisfies(valuation, problem.subgraphs[i]);
         });
}

std::vector<uint32_t> Rulebook::variables_of(std::span<const ir::Term> terms) const {
  context_.poll();
  visits_.resize(problem.store.size());
  ++visit_;
  std::vector<uint32_t> variables;
  for (std::vector<ir::Term> left(terms.begin(), terms.end()); !left.empty();) {
    const ir::Term term = left.back();
    left.pop_back();
    if (std::exchange(visits_[term.node()], visit_) == visit_) continue;
    if (is_variable(problem.store, term)) variables.push_back(term.node());
    const std::span<const ir::Term> arguments = problem.store.arguments(term);
    left.insert(left.end(), arguments.begin(), arguments.end());
  }
  std::ranges::sort(variables);
  return variables;
}

}  // namespace gsolve::steps
