#pragma once

namespace gsolve::report {

/// What is asked about a model's solutions.
enum class Question { Solve, Count, Unique, Forced, Explain };

}  // namespace gsolve::report
