#pragma once

#include "search/optimisers/optimiser.hpp"

/// The optimisers that are several methods. Where those do not apply, each is `strides`.
namespace gsolve::search {

/// Every method that suits the problem, spread over the threads.
std::unique_ptr<Optimiser> make_auto_team(const Task& task, Incumbent& incumbent);
/// Branch and cut, with local search for its solutions.
std::unique_ptr<Optimiser> make_lp_team(const Task& task, Incumbent& incumbent);
/// Local search, with the SAT search for the proof.
std::unique_ptr<Optimiser> make_local_team(const Task& task, Incumbent& incumbent);
std::unique_ptr<Optimiser> make_core_team(const Task& task, Incumbent& incumbent);

}  // namespace gsolve::search
