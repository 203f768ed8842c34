#pragma once

#include "cp/analysis.hpp"
#include "cp/brancher.hpp"

namespace gsolve::cp {

/// Decides when to start again, and who chooses the variables until then. The first run is the
/// fixed search's.
class Restarts {
 public:
  bool is_due() const { return left_ == 0; }
  void note_conflict() { left_ -= left_ > 0 ? 1 : 0; }
  void restart(bool has_fixed_search, const Params& params);
  bool is_fixed_run() const { return is_fixed_run_; }

 private:
  uint64_t count_ = 0;
  uint64_t left_ = 1'000;
  bool is_fixed_run_ = true;
};

/// Conflict-driven search with lazy clause generation (Ohrimenko, Stuckey and Codish, 2009).
class Search {
 public:
  explicit Search(const sat::SolverSettings& settings);

  /// At level 0, where constraints may be added.
  Propagation& root();
  const Context& context() const { return settings_.context; }
  Brancher& brancher() { return brancher_; }
  const Trail& trail() const { return propagation_.trail; }
  uint32_t add_variable(int32_t lo, int32_t hi);
  void refute() { is_refuted_ = true; }

  /// After Unknown, the same question goes on from where it stopped.
  sat::Answer solve(const std::vector<Atom>& assumptions, int64_t most_work);
  /// In the last solution.
  int32_t value(Side side) const;
  /// After Unsatisfiable: the places of the assumptions that it rests on.
  const std::vector<uint32_t>& core() const { return core_; }

  /// The conflicts, or more if the search spends long on each.
  uint64_t work() const;
  uint64_t steps() const { return propagation_.steps() + brancher_.steps(); }

 private:
  void backtrack(uint32_t level);
  void learn();
  void restart();
  void keep_solution();

  sat::SolverSettings settings_;
  Propagation propagation_;
  Analysis analysis_{propagation_};
  Brancher brancher_;
  Restarts restarts_;
  /// Each has a level.
  std::vector<Atom> assumptions_;
  std::vector<uint32_t> core_;
  std::vector<int32_t> solution_;
  bool is_refuted_ = false;
  uint64_t conflicts_ = 0;
  uint64_t reductions_ = 0;
  uint64_t reduced_at_ = 0;
};

}  // namespace gsolve::cp
