#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string>

#include "encode/options.hpp"
#include "support/stopwatch.hpp"

namespace gsolve::search {

struct Options {
  encode::Options encoding;
  /// "auto", or a name from sat::solvers().
  std::string sat_solver = "auto";
  /// If not empty, a program to run in place of a linked solver.
  std::string sat_command;
  /// A name from optimisers().
  std::string optimiser = "auto";
  uint32_t seed = 0;
  uint32_t threads = 1;
  /// Which of the threads this is.
  uint32_t lane = 0;
  /// An optimisation ends once its gap is at most this percentage.
  double gap = 0;
};

/// Running totals, which any thread may read.
struct Progress {
  std::atomic<uint64_t> rounds = 0;
  std::atomic<uint64_t> variables = 0;
  std::atomic<uint64_t> clauses = 0;
  std::atomic<uint64_t> conflicts = 0;
  std::atomic<uint64_t> branches = 0;
  std::atomic<uint64_t> cuts = 0;
  StageClock encoding;
  StageClock checking;
  std::atomic<uint64_t> encode_memory_kb = 0;
  std::atomic<bool> has_objective = false;
  std::atomic<int64_t> objective = 0;
  std::atomic<bool> has_bound = false;
  std::atomic<int64_t> bound = 0;
  /// Set only while no search runs.
  std::function<void(int64_t)> on_bound;
};

}  // namespace gsolve::search
