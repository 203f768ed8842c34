#include "report/statistics.hpp"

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

}  // namespace

std::string statistics_text(const Outcome& outcome) {
  const Statistics& s = outcome.statistics;
  const Figures figures = {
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
  std::string lines;
  for (const auto& [name, value] : figures) lines += cat("% ", name, ": ", value, "\n");
  return lines;
}

std::string flatzinc_statistics(const Outcome& outcome) {
  const Statistics& s = outcome.statistics;
  const Figures figures = {
      {"initTime", std::to_string((s.parse_ms + s.flatten_ms + s.encode_ms) / 1000)},
      {"solveTime", std::to_string((s.solve_ms + s.check_ms) / 1000)},
      {"nSolutions", cat(outcome.count)},
      {"boolVariables", cat(s.variables)},
      {"clauses", cat(s.clauses)},
      {"rounds", cat(s.rounds)},
      {"failures", cat(s.conflicts)},
      {"peakMem", decimal(static_cast<double>(s.peak_memory_kb) / 1024)},
  };
  std::string lines;
  for (const auto& [name, value] : figures) lines += cat("%%%mzn-stat: ", name, "=", value, "\n");
  return lines + "%%%mzn-stat-end\n";
}

std::string progress_text(double seconds, const Outcome& so_far) {
  const auto tenths = static_cast<int64_t>(seconds * 10);
  return cat(tenths / 10, ".", tenths % 10, " s, ", counted(so_far.statistics.rounds, "round"),
             so_far.objective ? cat(", best ", *so_far.objective) : "");
}

}  // namespace gsolve::report
