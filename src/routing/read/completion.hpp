#pragma once

#include "ir/valuation.hpp"
#include "routing/read/reading.hpp"

namespace gsolve::routing {

/// The nodes that some terms are made of, in an order in which they can be evaluated.
class Cone {
 public:
  void add(const ir::TermStore& store, Term term);
  void evaluate(const ir::TermStore& store, std::vector<int64_t>& values);
  /// The arguments that an evaluation reads.
  uint64_t size() const { return size_; }

 private:
  std::vector<bool> is_in_;
  std::vector<uint32_t> nodes_;
  bool is_sorted_ = true;
  uint64_t size_ = 0;
};

/// Gives a model's variables values that follow a plan: each is as low as the arcs let it be. That
/// is a solution if the instance has all of the model's rules, and often if it has not.
class Completion {
 public:
  /// The arguments must outlive it.
  Completion(const Reading& reading, const ir::Problem& problem, const presolve::Domains& domains);

  /// Returns false if the wiring cannot follow the plan.
  bool follow(const Plan& plan);
  /// By node. Only the variables' and the constants' entries are sure to be up to date.
  std::vector<int64_t>& values() { return values_; }
  int64_t value(Term term) const {
    return term.is_negated() ? 1 - values_[term.node()] : values_[term.node()];
  }
  /// How far the differences would take the variables past their domains.
  double excess() const { return excess_; }
  /// Elementary steps so far.
  uint64_t work() const { return work_; }

 private:
  void set(Term variable, int64_t value);
  void make_true(Term literal);
  void enter(uint32_t number);
  bool raise(const Difference& difference);
  bool define(Term variable, const Row& row);
  void settle(std::span<const uint32_t> cases);

  const Reading& reading_;
  const ir::TermStore& store_;
  const presolve::Domains& domains_;
  std::vector<int64_t> values_;
  /// What to put back before the next plan.
  std::vector<std::pair<uint32_t, int64_t>> trail_;
  /// By vertex and direction.
  std::vector<std::vector<std::pair<Term, const StarVariable*>>> star_variables_;
  Cone defining_;
  double excess_ = 0;
  uint64_t work_ = 0;
};

}  // namespace gsolve::routing
