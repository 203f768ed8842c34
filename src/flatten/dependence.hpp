#pragma once

#include <set>
#include <span>
#include <vector>

#include "flatten/program.hpp"

namespace gsolve::flatten {

/// The steps that must run again when these globals change, in their order. It goes by names, so it
/// misses a map that is changed through another name.
std::vector<Step> steps_depending_on(const Program& program, std::span<const Step> steps,
                                     std::span<const uint32_t> globals);

/// Those that the steps name, themselves or in the user's definitions that they call.
std::set<uint32_t> globals_named(const Program& program, std::span<const Step> steps);

}  // namespace gsolve::flatten
