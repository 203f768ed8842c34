#pragma once

#include <atomic>
#include <functional>
#include <mutex>

#include "encode/options.hpp"
#include "gsolve/outcome.hpp"
#include "presolve/facts.hpp"
#include "support/stopwatch.hpp"

namespace gsolve::solve {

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
  /// If not 0, the plan also has what that many more free threads would come to.
  uint32_t variation = 0;
  /// An optimisation ends once its gap is at most this percentage.
  double gap = 0;
  Params params;
  /// If not null, counts the techniques that come into play.
  Tally* tally = nullptr;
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
  mutable std::mutex subsolvers_mutex;
  std::vector<SubsolverStatistics> subsolvers;
};

/// What a search is about, and what it may spend.
struct Task {
  Task(const ir::Problem& asked, Options chosen, const Budget& budget, Progress& totals)
      : problem(asked),
        options(std::move(chosen)),
        context{budget, std::make_shared<Params>(options.params), options.tally},
        progress(totals) {}

  /// Counts toward a stage's time for as long as the result lives.
  StageClock::Spell timing(StageClock Progress::*stage) const {
    return StageClock::Spell(progress.*stage, 1.0 / options.threads);
  }
  /// Sets `facts`, unless they are set.
  void presolve() {
    const auto encoding = timing(&Progress::encoding);
    if (!facts) facts = presolve::presolve(problem, context);
  }

  const ir::Problem& problem;
  Options options;
  Context context;
  Progress& progress;
  /// They must be dropped when the problem grows.
  std::shared_ptr<const presolve::Facts> facts;
};

}  // namespace gsolve::solve
