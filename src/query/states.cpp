#include "query/states.hpp"

#include <algorithm>

#include "gsolve/error.hpp"

namespace gsolve {

void Exchange::post(const Standing& news) {
  const std::lock_guard lock(mutex_);
  if (news.best && (!standing_.best || news.cost < standing_.cost)) {
    standing_.best = news.best;
    standing_.cost = news.cost;
  }
  standing_.bound = std::max(standing_.bound, news.bound);
}

Standing Exchange::standing() const {
  const std::lock_guard lock(mutex_);
  return standing_;
}

namespace query {

std::vector<uint32_t> variable_nodes(const ir::TermStore& store) {
  std::vector<uint32_t> nodes;
  for (uint32_t node = 0; node < store.size(); ++node) {
    const ir::Op op = store[ir::Term::of_node(node)].op;
    if (op == ir::Op::BoolVar || op == ir::Op::IntVar) nodes.push_back(node);
  }
  return nodes;
}

State state_of(const ir::Valuation& solution, const std::vector<uint32_t>& variables) {
  State state;
  state.reserve(variables.size());
  for (const uint32_t node : variables) state.push_back(solution[ir::Term::of_node(node)]);
  return state;
}

std::optional<ir::Valuation> solution_from(const State& state, const ir::Problem& problem) {
  const std::vector<uint32_t> variables = variable_nodes(problem.store);
  if (variables.size() != state.size()) return std::nullopt;
  std::vector<int64_t> values(problem.store.size());
  for (size_t i = 0; i < variables.size(); ++i) values[variables[i]] = state[i];
  ir::Valuation solution(problem.store, std::move(values));
  return ir::satisfies(solution, problem) ? std::optional(std::move(solution)) : std::nullopt;
}

ir::Valuation checked_solution(const State& state, const ir::Problem& problem) {
  std::optional<ir::Valuation> solution = solution_from(state, problem);
  if (!solution) throw Error("a solution from another copy does not fit this model", Fault::Usage);
  return std::move(*solution);
}

void post(const ir::Valuation& solution, const ir::Problem& problem, Exchange& exchange) {
  const auto& objective = problem.objective;
  exchange.post({std::make_shared<State>(state_of(solution, variable_nodes(problem.store))),
                 objective ? saturate(objective->oriented(solution[objective->term])) : 0});
}

void trade(solve::SharedState& search, const solve::Task& task, Exchange& exchange) {
  const solve::SharedState::Range own = search.range();
  exchange.post({.bound = saturate(own.bound)});
  const Standing other = exchange.standing();
  if (other.best && (!own.best || other.cost < *own.best) &&
      search.offer(checked_solution(*other.best, task.problem), 0))
    task.context.count("solution from elsewhere");
  if (search.raise_bound(other.bound.value())) task.context.count("bound from elsewhere");
}

}  // namespace query
}  // namespace gsolve
