#pragma once

#include <string>

#include "gsolve/outcome.hpp"

namespace gsolve::report {

/// One `% name: value` line for each figure.
std::string statistics_text(const Outcome& outcome);
/// As the FlatZinc specification has them.
std::string flatzinc_statistics(const Outcome& outcome);
/// "2.4 s, 31 rounds, best 17".
std::string progress_text(double seconds, const Outcome& so_far);

/// Whether an optimisation has ended with a solution, and a gap.
bool is_unproved(const Outcome& outcome);
std::string unproved_text(const Outcome& outcome);
/// For an outcome whose status is Optimal.
std::string optimal_text(const Outcome& outcome);
/// Objectives or bounds, by rank.
std::string listed(const std::vector<int64_t>& numbers, std::string_view separator,
                   const Scale& scale);
/// Without the `%`.
std::string percentage(double value);

}  // namespace gsolve::report
