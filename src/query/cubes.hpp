#pragma once

#include "gsolve/sharing.hpp"
#include "query/solutions.hpp"

/// Cube and conquer, for counting. Cubes cut only shown terms, so no two share a solution.
namespace gsolve::query {

/// At most `most` cubes, but two if need be, that have the solutions of `whole` between them. One
/// that has no shown value left to cut comes back alone.
std::vector<Cube> split(const solve::Task& task, const Cube& whole, size_t most);

Status enumerate_in(const solve::Task& task, const Cube& cube, uint64_t limit,
                    const OnSolution& report);

}  // namespace gsolve::query
