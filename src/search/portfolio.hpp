#pragma once

#include <functional>

#include "search/engine.hpp"

namespace gsolve::search {

/// Called by a runner that has an answer. It stops the others, and returns false if one was first.
using Claim = std::function<bool()>;

/// Runs `runner` in as many threads as the task asks for, each with other encoders and solvers.
/// If none claims the race, the first one's exception is rethrown.
void race(const Task& task, const std::function<void(const Task&, const Claim&)>& runner);

}  // namespace gsolve::search
