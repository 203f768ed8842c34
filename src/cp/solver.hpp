#pragma once

#include <memory>

#include "sat/theory.hpp"

/// A solver that propagates the bounds of integers, and learns clauses about them.
namespace gsolve::cp {

std::unique_ptr<sat::Theory> make_solver(const sat::SolverSettings& settings);

}  // namespace gsolve::cp
