#include "library/conflict.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "flatten/decimals.hpp"
#include "query/mus.hpp"

namespace gsolve::library {

Culprit culprit_of(flatten::Instance& instance, ir::Origin origin, uint64_t runs,
                   bool names_variable) {
  const auto& [statement, bindings, variable, domain, places, calls] = instance.provenance(origin);
  Culprit culprit{statement.source->name, statement.line(), std::string(statement.text()), {}};
  culprit.runs = runs;
  if (runs > 1) return culprit;
  for (const Span& call : calls)
    culprit.calls.push_back({call.source->name, call.line(), std::string(call.text())});
  for (const auto& [name, value] : bindings)
    culprit.bindings.push_back({name, instance.detach(value)});
  if (variable == ir::kFalse) return culprit;
  culprit.variable =
      (names_variable ? instance.name_of(variable) : std::nullopt).value_or("a variable");
  culprit.domain = flatten::domain_text(domain, places);
  return culprit;
}

namespace {

std::vector<Culprit> culprits_of(flatten::Instance& instance, const query::Conflict& conflict) {
  // To find a name is to search the model.
  constexpr size_t kMostNamed = 2'000;
  std::map<ir::Origin, uint64_t> members;
  for (const ir::Origin origin : conflict.origins) members[origin] = 1;
  for (const std::vector<ir::Origin>& whole : conflict.wholes) members[whole[0]] = whole.size();
  std::vector<Culprit> culprits;
  culprits.reserve(members.size());
  for (const auto& [origin, runs] : members)
    culprits.push_back(culprit_of(instance, origin, runs, members.size() <= kMostNamed));
  return culprits;
}

}  // namespace

void find_conflict(Session& session,
                   const std::function<void(std::vector<Culprit>, bool)>& report) {
  std::unique_ptr<flatten::Instance> wide = session.with_wide_domains();
  // A model that asks about its domains may mean something else with wider ones.
  if (wide) {
    const solve::Task task = session.task(wide->problem());
    if (query::has_solution(task, task.options.params.mus_first_core) != false) wide.reset();
  }
  flatten::Instance& instance = wide ? *wide : session.instance();
  const ir::Problem& problem = instance.problem();
  std::set<ir::Origin> origins;
  for (const ir::Constraint& constraint : problem.constraints)
    origins.insert(origins.end(), constraint.origin);
  for (const ir::Subgraph& subgraph : problem.subgraphs) origins.insert(subgraph.origin);
  std::vector<ir::Origin> domains;
  std::vector<std::vector<ir::Origin>> statements;
  std::map<std::pair<const Source*, uint32_t>, size_t> numbers;
  for (const ir::Origin origin : origins) {
    const flatten::Provenance& provenance = instance.provenance(origin);
    if (provenance.variable != ir::kFalse) {
      domains.push_back(origin);
      continue;
    }
    const auto [number, is_new] = numbers.try_emplace(
        {provenance.statement.source, provenance.statement.begin}, statements.size());
    (is_new ? statements.emplace_back() : statements[number->second]).push_back(origin);
  }
  const auto publish = [&](const query::Conflict& conflict) {
    report(culprits_of(instance, conflict), conflict.is_minimal);
  };
  const solve::Task task = session.task(problem);
  if (!query::find_route_mus(task, statements, domains, publish)) query::find_mus(task, publish);
}

}  // namespace gsolve::library
