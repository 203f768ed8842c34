#include "app/statistics.hpp"

#include <algorithm>
#include <cstdio>

#include "support/memory.hpp"
#include "support/text.hpp"

namespace gsolve::app {
namespace {

std::string decimal(double value) {
  char text[32];
  std::snprintf(text, sizeof text, "%.3f", std::max(value, 0.0));
  return text;
}

}  // namespace

void Statistics::begin_search() {
  clock = {};
  earlier_ms = loaded_at_ms;
  progress.rounds = 0;
  progress.conflicts = 0;
  progress.encode_ms = 0;
  progress.check_ms = 0;
  progress.has_objective = false;
}

std::vector<std::pair<std::string, std::string>> Statistics::figures(uint64_t solutions) const {
  const double total = earlier_ms + clock.milliseconds();
  const double loaded = loaded_at_ms > 0 ? loaded_at_ms.load() : total;
  return {
      {"parse_ms", decimal(parse_ms)},
      {"flatten_ms", decimal(loaded - parse_ms)},
      {"encode_ms", decimal(progress.encode_ms)},
      {"solve_ms", decimal(total - loaded - progress.encode_ms - progress.check_ms)},
      {"check_ms", decimal(progress.check_ms)},
      {"total_ms", decimal(total)},
      {"nodes", cat(nodes.load())},
      {"variables", cat(progress.variables.load())},
      {"clauses", cat(progress.clauses.load())},
      {"rounds", cat(progress.rounds.load())},
      {"conflicts", cat(progress.conflicts.load())},
      {"solutions", cat(solutions)},
      {"encode_memory_kb", cat(progress.encode_memory_kb.load())},
      {"peak_memory_kb", cat(peak_memory_kb())},
  };
}

std::string Statistics::flatzinc_text(uint64_t solutions) const {
  const double total = clock.milliseconds();
  const double ready = loaded_at_ms > 0 ? loaded_at_ms + progress.encode_ms : total;
  const std::pair<const char*, std::string> named[] = {
      {"initTime", std::to_string(ready / 1000)},
      {"solveTime", std::to_string((total - ready) / 1000)},
      {"nSolutions", cat(solutions)},
      {"boolVariables", cat(progress.variables.load())},
      {"clauses", cat(progress.clauses.load())},
      {"rounds", cat(progress.rounds.load())},
      {"failures", cat(progress.conflicts.load())},
      {"peakMem", decimal(static_cast<double>(peak_memory_kb()) / 1024)},
  };
  std::string lines;
  for (const auto& [name, value] : named) lines += cat("%%%mzn-stat: ", name, "=", value, "\n");
  return lines + "%%%mzn-stat-end\n";
}

std::string Statistics::text(uint64_t solutions) const {
  std::string lines;
  for (const auto& [name, value] : figures(solutions)) lines += cat("% ", name, ": ", value, "\n");
  return lines;
}

}  // namespace gsolve::app
