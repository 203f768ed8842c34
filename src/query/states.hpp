#pragma once

#include "gsolve/sharing.hpp"
#include "solve/shared_state.hpp"

/// Solutions and bounds, in a form that another copy of the problem can take.
namespace gsolve::query {

/// The variables are the only nodes that a solution must supply.
std::vector<uint32_t> variable_nodes(const ir::TermStore& store);

State state_of(const ir::Valuation& solution, const std::vector<uint32_t>& variables);
/// Empty if that is no solution of the problem.
std::optional<ir::Valuation> solution_from(const State& state, const ir::Problem& problem);
/// The same, but it throws an Error.
ir::Valuation checked_solution(const State& state, const ir::Problem& problem);

void post(const ir::Valuation& solution, const ir::Problem& problem, Exchange& exchange);
/// Leaves both with the higher bound, and the search with the better solution.
void trade(solve::SharedState& search, const solve::Task& task, Exchange& exchange);

}  // namespace gsolve::query
