#include "sat/formula.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace gsolve::sat {
namespace {

// An XOR of n literals takes 2^(n-1) clauses.
constexpr size_t kLongestDirectXor = 4;
constexpr uint64_t kPollInterval = 4096;

}  // namespace

Formula::Formula(SolverFactory make_solver, Context context)
    : make_solver_(std::move(make_solver)), context_(std::move(context)) {
  fix(fresh());
}

void Formula::adopt(std::unique_ptr<Theory> theory) {
  theory_ = theory.get();
  adopted_ = std::move(theory);
  // The clauses are only a part of what it knows.
  is_probed_ = true;
}

Lit Formula::fresh() {
  is_true_.push_back(0);
  is_true_.push_back(0);
  solver_variable_.push_back(0);
  return {static_cast<uint32_t>(solver_variable_.size() - 1), false};
}

std::vector<Lit> Formula::fresh(size_t count) {
  std::vector<Lit> lits(count);
  for (Lit& lit : lits) lit = fresh();
  return lits;
}

void Formula::fix(Lit lit) {
  is_true_[lit.code()] = 1;
  fixed_.push_back(lit);
  if (solver_variable_[lit.variable()] != 0) waiting_units_.push_back(lit);
}

inline bool Formula::append(Lits lits) {
  if (std::any_of(lits.begin(), lits.end(), [this](Lit lit) { return is_true(lit); })) return false;
  for (const Lit lit : lits) {
    if (!is_false(lit)) waiting_.push_back(lit);
  }
  return true;
}

inline void Formula::finish_clause(size_t begin) {
  if (waiting_.size() == begin) {
    is_refuted_ = true;
  } else if (waiting_.size() == begin + 1) {
    fix(waiting_.back());
    waiting_.pop_back();
  } else {
    waiting_.push_back(kTrue);
    if (++clause_count_ > context_.limits.clauses) {
      refuse("the number of clauses", context_.limits.clauses, "--max-clauses");
    }
    if (clause_count_ % kPollInterval == 0) context_.poll();
  }
}

void Formula::add(Lits clause) {
  const size_t begin = waiting_.size();
  if (append(clause)) finish_clause(begin);
}

void Formula::add(Lits lits, std::initializer_list<Lit> more) {
  const size_t begin = waiting_.size();
  if (append({more.begin(), more.size()}) && append(lits)) {
    finish_clause(begin);
  } else {
    waiting_.resize(begin);
  }
}

void Formula::add_xor(std::vector<Lit> lits, Lits unless) {
  if (lits.size() <= kLongestDirectXor) return add_xor_clauses(std::move(lits), unless);
  if (!unless.empty()) {
    lits.push_back(fresh());
    add(unless, {~lits.back()});
  }
  waiting_xors_.push_back(std::move(lits));
}

void Formula::add_xor_clauses(std::vector<Lit> lits, Lits unless) {
  while (lits.size() > kLongestDirectXor) {
    const Lit carried = fresh();
    std::vector<Lit> piece(lits.end() - (kLongestDirectXor - 1), lits.end());
    lits.resize(lits.size() - piece.size());
    lits.push_back(carried);
    piece.push_back(~carried);
    add_xor_clauses(std::move(piece), {});
  }
  std::vector<Lit> clause(unless.begin(), unless.end());
  for (unsigned even = 0; even < 1U << lits.size(); ++even) {
    if (std::popcount(even) % 2 != 0) continue;
    clause.resize(unless.size());
    for (size_t i = 0; i < lits.size(); ++i)
      clause.push_back(lits[i].negated_if((even >> i & 1) != 0));
    add(clause);
  }
}

void Formula::propagate() {
  // Whole passes need no watch lists. The solver finishes what a few of them leave.
  for (int pass = 0; pass < params().propagation_passes && propagated_count_ != fixed_.size();
       ++pass) {
    propagated_count_ = fixed_.size();
    simplify(waiting_);
  }
}

void Formula::simplify(std::vector<Lit>& clauses) {
  context_.poll();
  size_t kept = 0;
  size_t begin = 0;
  bool is_satisfied = false;
  for (const Lit lit : clauses) {
    if (lit != kTrue) {
      is_satisfied |= is_true(lit);
      clauses[kept] = lit;
      kept += is_false(lit) ? 0 : 1;
      continue;
    }
    if (!is_satisfied && kept - begin > 1) {
      clauses[kept++] = kTrue;
      begin = kept;
    } else if (!is_satisfied && kept > begin) {
      fix(clauses[begin]);
    } else if (!is_satisfied) {
      is_refuted_ = true;
    }
    kept = begin;
    is_satisfied = false;
  }
  clauses.resize(kept);
}

Lit Formula::solver_literal(Lit lit) {
  uint32_t& number = solver_variable_[lit.variable()];
  if (number == 0) {
    own_variable_.push_back(lit.variable());
    number = static_cast<uint32_t>(own_variable_.size());
    if (is_true(lit) || is_false(lit)) waiting_units_.push_back(lit.negated_if(is_false(lit)));
  }
  return {number - 1, lit.is_negated()};
}

void Formula::flush() {
  const bool is_first = !solver_;
  if (!is_probed_) deduce({}, params().probing_visits);
  if (is_first) solver_ = adopted_ ? std::move(adopted_) : make_solver_(!waiting_xors_.empty());
  if (!solver_->has_xor()) {
    for (auto& lits : std::exchange(waiting_xors_, {})) add_xor_clauses(std::move(lits), {});
  }
  propagate();
  if (is_first) {
    // Solvers first branch in the order of the variables, so keep the encoders' order.
    std::vector<uint8_t> is_used(variable_count());
    for (const Lit lit : waiting_) is_used[lit.variable()] = 1;
    for (uint32_t variable = 1; variable < is_used.size(); ++variable) {
      if (is_used[variable] != 0) solver_literal({variable, false});
    }
  }
  for (const Lit lit : waiting_) {
    if (lit != kTrue) solver_literal(lit);
  }
  for (auto& lits : waiting_xors_) {
    for (Lit& lit : lits) lit = solver_literal(lit);
  }
  solver_->declare(static_cast<uint32_t>(own_variable_.size()));
  if (is_refuted_) solver_->add_clause({});
  for (const Lit unit : std::exchange(waiting_units_, {})) {
    const Lit lit = solver_literal(unit);
    solver_->add_clause({&lit, 1});
  }
  for (const auto& lits : std::exchange(waiting_xors_, {})) solver_->add_xor(lits);
  if (sent_.size() + waiting_.size() <= params().probing_most_literals)
    sent_.insert(sent_.end(), waiting_.begin(), waiting_.end());
  if (is_first) first_clauses_ = sent_;
  std::vector<Lit> clause;
  uint64_t count = 0;
  for (const Lit lit : std::exchange(waiting_, {})) {
    if (lit != kTrue) {
      clause.push_back(solver_literal(lit));
      continue;
    }
    solver_->add_clause(clause);
    clause.clear();
    if (count++ % kPollInterval == 0) context_.poll();
  }
  context_.poll();
}

Answer Formula::solve(Lits assumptions, int64_t conflict_limit) {
  core_.clear();
  flush();
  if (is_refuted_) return Answer::Unsatisfiable;
  std::vector<Lit> assumed;
  for (const Lit lit : assumptions) {
    if (is_false(lit)) {
      core_ = {lit};
      return Answer::Unsatisfiable;
    }
    if (!is_true(lit)) assumed.push_back(solver_literal(lit));
  }
  solver_->declare(static_cast<uint32_t>(own_variable_.size()));
  const Answer answer = solver_->solve(assumed, conflict_limit);
  if (answer == Answer::Unknown) context_.poll();
  if (answer == Answer::Unsatisfiable) {
    for (const Lit lit : solver_->core(assumed)) {
      core_.emplace_back(own_variable_[lit.variable()], lit.is_negated());
    }
  }
  if (answer == Answer::Satisfiable) {
    std::vector<uint8_t> values(own_variable_.size());
    solver_->read_model(values);
    model_.resize(variable_count());
    for (size_t variable = 0; variable < model_.size(); ++variable)
      model_[variable] = is_true_[2 * variable];
    for (size_t i = 0; i < values.size(); ++i) model_[own_variable_[i]] = values[i];
  }
  return answer;
}

}  // namespace gsolve::sat
