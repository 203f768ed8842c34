#pragma once

#include <atomic>
#include <cstdint>
#include <string>

#include "encode/options.hpp"

namespace gsolve::search {

/// How an optimisation moves its bound.
enum class Stepping {
  /// Takes longer strides while they succeed.
  Auto,
  /// Asks for any improvement.
  Linear,
  /// Halves the open range.
  Bisect,
  /// Halves it with a fresh solver each time, as Picat does.
  Restart,
};

struct Options {
  encode::Options encoding;
  /// A name from sat::backends(), or empty to let gsolve choose.
  std::string backend;
  /// If not empty, a program to run in place of a back end.
  std::string command;
  Stepping stepping = Stepping::Auto;
  uint32_t seed = 0;
  uint32_t threads = 1;
};

/// Running totals, which any thread may read.
struct Progress {
  std::atomic<uint64_t> rounds = 0;
  std::atomic<uint64_t> variables = 0;
  std::atomic<uint64_t> clauses = 0;
  std::atomic<uint64_t> conflicts = 0;
  std::atomic<double> encode_ms = 0;
  std::atomic<double> check_ms = 0;
  std::atomic<uint64_t> encode_memory_kb = 0;
  std::atomic<bool> has_objective = false;
  std::atomic<int64_t> objective = 0;
};

}  // namespace gsolve::search
