#pragma once

#include <atomic>
#include <string>
#include <utility>
#include <vector>

#include "search/options.hpp"
#include "support/stopwatch.hpp"

namespace gsolve::app {

/// What `-s` shows. Any thread may read it at any time.
struct Statistics {
  Stopwatch clock;
  std::atomic<double> parse_ms = 0;
  /// The clock's reading when flattening ended, or 0.
  std::atomic<double> loaded_at_ms = 0;
  std::atomic<uint64_t> nodes = 0;
  search::Progress progress;
  /// What passed before the clock started.
  double earlier_ms = 0;

  /// For a REPL: restarts the search's figures, as if loading had just ended.
  void begin_search();
  std::vector<std::pair<std::string, std::string>> figures(uint64_t solutions) const;
  /// One `% name: value` line for each figure.
  std::string text(uint64_t solutions) const;
  /// As the FlatZinc specification has them.
  std::string flatzinc_text(uint64_t solutions) const;
};

}  // namespace gsolve::app
