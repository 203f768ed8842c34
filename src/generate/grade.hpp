#pragma once

#include "cegar/oracle.hpp"
#include "gsolve/puzzle.hpp"

namespace gsolve::generate {

/// For a problem whose only solution this is. It leaves the conflicts and the steps to the caller.
Grade grade_of(const solve::Task& task, const ir::Valuation& solution);

/// The numbers of the shown terms whose values in the solution do not follow by reasoning of that
/// kind, which is short of search.
std::vector<size_t> left_open(const solve::Task& task, const ir::Valuation& solution,
                              Difficulty reasoning);

/// For each shown term, how many of its values survive a short probing. Unlike the number of open
/// terms, that falls with each small gain. Only a term's first few values count.
std::vector<int64_t> candidate_counts(const solve::Task& task, Difficulty reasoning);

}  // namespace gsolve::generate
