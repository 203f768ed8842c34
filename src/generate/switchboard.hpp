#pragma once

#include <map>
#include <memory>
#include <span>

#include "generate/workshop.hpp"

namespace gsolve::generate {

/// A solution, in which terms that are newer than it can be read too.
class Sample {
 public:
  Sample(const ir::TermStore& store, const ir::Valuation& solution);

  int64_t operator[](ir::Term term);
  bool holds(ir::Term term) { return (*this)[term] == 1; }

 private:
  const ir::TermStore* store_;
  std::vector<int64_t> values_;
};

/// One incremental solver for a problem, in which any term can be switched on for one call.
class Switchboard {
 public:
  using Terms = std::vector<ir::Term>;

  Switchboard(const Workshop& workshop, ir::Problem& problem)
      : task_(workshop.task(problem)), problem_(problem) {}

  /// Unknown only if it takes more conflicts, or more rounds, than `conflicts`.
  sat::Answer solve(std::span<const ir::Term> assumed, int64_t conflicts = sat::kNoLimit);
  /// After Satisfiable.
  Sample solution() const { return {problem_.store, oracle_->solution()}; }
  /// After Unsatisfiable: whether the refutation needs this assumption.
  bool is_in_core(ir::Term term) const { return std::ranges::binary_search(core_, term); }

  /// Makes the term hold from now on.
  void require(ir::Term term) { problem_.constraints.push_back({term}); }
  /// Says that the term will not be assumed again.
  void retire(ir::Term term);
  /// A term that holds where this one has its value in the sample.
  ir::Term same_as(ir::Term term, Sample& sample);
  /// One that holds in the solutions that differ from it.
  ir::Term other_than(Sample& sample);

 protected:
  ir::Problem& problem() { return problem_; }

 private:
  ir::Term guard_of(ir::Term term);

  solve::Task task_;
  ir::Problem& problem_;
  std::unique_ptr<cegar::Oracle> oracle_;
  std::map<ir::Term, ir::Term> guards_;
  /// The problem's nodes and constraints when the oracle last saw it.
  size_t encoded_size_ = 0;
  Terms core_;
};

}  // namespace gsolve::generate
