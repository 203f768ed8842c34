#include "report/statistics.hpp"

#include <cmath>
#include <cstdio>

#include "support/text.hpp"

namespace gsolve::report {
namespace {

using Figures = std::vector<std::pair<const char*, std::string>>;

std::string decimal(double value) {
  char text[32];
  std::snprintf(text, sizeof text, "%.3f", value);
  return text;
}

std::string by_rank(int64_t first, const std::vector<int64_t>& ranks, const Scale& scale) {
  return listed(ranks.empty() ? std::vector{first} : ranks, " then ", scale);
}

/// The parts that there are of "best 9, bound 8, gap 12.5%".
std::vector<std::string> standing(const Outcome& outcome) {
  std::vector<std::string> parts;
  if (outcome.objective)
    parts.push_back("best " + by_rank(*outcome.objective, outcome.objectives, outcome.scale));
  if (outcome.bound)
    parts.push_back("bound " + by_rank(*outcome.bound, outcome.bounds, outcome.scale));
  if (const std::optional<double> gap = outcome.gap())
    parts.push_back(cat("gap ", percentage(*gap), "%"));
  return parts;
}

}  // namespace

std::string listed(const std::vector<int64_t>& numbers, std::string_view separator,
                   const Scale& scale) {
  std::string text;
  for (size_t rank = 0; rank < numbers.size(); ++rank)
    text += cat(rank == 0 ? "" : separator, scale(numbers[rank], rank).to_dzn());
  return text;
}

std::string percentage(double value) {
  // Three digits, with no exponent for a large value.
  char text[320];
  std::snprintf(text, sizeof text, value >= 100 ? "%.0f" : "%.3g", value);
  return text;
}

std::string statistics_text(const Outcome& outcome) {
  const Statistics& s = outcome.statistics;
  Figures figures = {
      {"parse_ms", decimal(s.parse_ms)},
      {"flatten_ms", decimal(s.flatten_ms)},
      {"encode_ms", decimal(s.encode_ms)},
      {"solve_ms", decimal(s.solve_ms)},
      {"check_ms", decimal(s.check_ms)},
      {"total_ms", decimal(s.total_ms())},
      {"nodes", cat(s.nodes)},
      {"variables", cat(s.variables)},
      {"clauses", cat(s.clauses)},
      {"rounds", cat(s.rounds)},
      {"conflicts", cat(s.conflicts)},
      {"branches", cat(s.branches)},
      {"cuts", cat(s.cuts)},
      {"solutions", cat(outcome.count)},
      {"encode_memory_kb", cat(s.encode_memory_kb)},
      {"peak_memory_kb", cat(s.peak_memory_kb)},
  };
  if (outcome.objective)
    figures.emplace_back("objective", outcome.scale(*outcome.objective).to_dzn());
  if (outcome.bound) figures.emplace_back("bound", outcome.scale(*outcome.bound).to_dzn());
  if (const std::optional<double> gap = outcome.gap())
    figures.emplace_back("gap_percent", percentage(*gap));
  std::string lines;
  for (const auto& [name, value] : figures) lines += cat("% ", name, ": ", value, "\n");
  for (const auto& [name, effort, solutions, bounds, failure] : s.subsolvers) {
    lines += cat("% subsolver ", name, ": effort ", std::llround(effort), ", solutions ", solutions,
                 ", bounds ", bounds, failure.empty() ? "" : ", dropped out: ", failure, "\n");
  }
  return lines;
}

std::string flatzinc_statistics(const Outcome& outcome) {
  const Statistics& s = outcome.statistics;
  Figures figures = {
      {"initTime", std::to_string((s.parse_ms + s.flatten_ms + s.encode_ms) / 1000)},
      {"solveTime", std::to_string((s.solve_ms + s.check_ms) / 1000)},
      // MiniZinc adds an `nSolutions` of its own.
      {"solutions", cat(outcome.count)},
      {"boolVariables", cat(s.variables)},
      {"clauses", cat(s.clauses)},
      {"rounds", cat(s.rounds)},
      {"failures", cat(s.conflicts)},
      {"peakMem", decimal(static_cast<double>(s.peak_memory_kb) / 1024)},
  };
  if (outcome.objective)
    figures.emplace_back("objective", outcome.scale(*outcome.objective).to_dzn());
  if (outcome.bound) figures.emplace_back("objectiveBound", outcome.scale(*outcome.bound).to_dzn());
  std::string lines;
  for (const auto& [name, value] : figures) lines += cat("%%%mzn-stat: ", name, "=", value, "\n");
  return lines + "%%%mzn-stat-end\n";
}

std::string progress_text(double seconds, const Outcome& so_far) {
  const auto tenths = static_cast<int64_t>(seconds * 10);
  const Statistics& s = so_far.statistics;
  std::vector<std::string> parts{cat(tenths / 10, ".", tenths % 10, " s")};
  if (s.rounds > 0 || s.cuts + s.branches == 0) parts.push_back(counted(s.rounds, "round"));
  if (s.cuts > 0) parts.push_back(counted(s.cuts, "cut"));
  if (s.branches > 0) parts.push_back(cat(s.branches, s.branches == 1 ? " branch" : " branches"));
  for (std::string& part : standing(so_far)) parts.push_back(std::move(part));
  return join(parts, ", ");
}

bool is_unproved(const Outcome& outcome) {
  return outcome.status == Status::Satisfied && outcome.objective && outcome.bound &&
         (outcome.objective != outcome.bound || outcome.objectives != outcome.bounds);
}

std::string optimal_text(const Outcome& outcome) {
  return cat("optimal: objective ",
             by_rank(outcome.objective.value_or(0), outcome.objectives, outcome.scale), ", bound ",
             by_rank(outcome.bound.value_or(0), outcome.bounds, outcome.scale));
}

std::string unproved_text(const Outcome& outcome) {
  return "not proved optimal: " + join(standing(outcome), ", ");
}

}  // namespace gsolve::report
