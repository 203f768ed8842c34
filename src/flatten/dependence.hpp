#pragma once

#include <span>
#include <vector>

#include "flatten/program.hpp"

namespace gsolve::flatten {

/// The steps that must run again when these globals change, in their order. It goes by names, so it
/// misses a map that is changed through another name.
std::vector<Step> steps_depending_on(const Program& program, std::span<const Step> steps,
                                     std::span<const uint32_t> globals);

}  // namespace gsolve::flatten
