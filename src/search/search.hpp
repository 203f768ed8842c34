#pragma once

#include <functional>

#include "gsolve/outcome.hpp"
#include "search/finder.hpp"

namespace gsolve::search {

using OnSolution = std::function<void(const ir::Valuation&)>;

constexpr uint64_t kEverySolution = UINT64_MAX;

/// While `guard` holds, one of the terms must differ from its value in `solution`.
void exclude(Engine& engine, std::span<const ir::Term> terms, const ir::Valuation& solution,
             Lit guard);

/// Reports up to `limit` solutions that differ in their shown values. They stay excluded while
/// `guard` holds, so one that is not kTrue leaves the finder as it was.
Status enumerate(Finder& finder, uint64_t limit, const OnSolution& report, Lit guard = sat::kTrue);

/// The same with a finder of its own, or a portfolio in which the first to answer carries on.
Status enumerate(const Task& task, uint64_t limit, const OnSolution& report);

/// Reports each improvement, up to `limit` of them.
Status optimise(const Task& task, const ir::Objective& objective, uint64_t limit,
                const OnSolution& report);

}  // namespace gsolve::search
