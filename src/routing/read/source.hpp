#pragma once

#include <optional>
#include <vector>

#include "ir/linear.hpp"
#include "presolve/facts.hpp"

namespace gsolve::routing {

using ir::Op;
using ir::Term;

constexpr uint32_t kNone = UINT32_MAX;

/// lo <= the addends <= hi. No term is a sum, a constant or a negation.
struct Row {
  std::vector<ir::Addend> addends;
  Wide lo;
  Wide hi;
};

/// The presolved problem that is being read.
struct Source {
  Source(const ir::Problem& asked, const presolve::Facts& known, const Context& given);

  /// A posted term as a row, if it is a comparison or a clause, or makes two Booleans alike or not.
  std::optional<Row> row_of(Term posted) const;
  /// The same, if each of its terms is a Boolean variable or asks which value a variable has.
  std::optional<Row> row_of_literals(Term posted) const;
  bool is_variable(Term term) const {
    return store[term].op == Op::IntVar || store[term].op == Op::BoolVar;
  }
  /// The integer variable that a term compares with one value, or kFalse.
  Term tested_by(Term term) const {
    if (store[term].op != Op::Equals) return ir::kFalse;
    const Term subject = store.arguments(term)[0];
    return store[subject].op == Op::IntVar ? subject : ir::kFalse;
  }
  /// The least that `weight * term` can be.
  Wide least(int64_t weight, Term term) const {
    return Wide{weight} * (weight > 0 ? domains.lo(term) : domains.hi(term));
  }

  const ir::Problem& problem;
  const ir::TermStore& store;
  const presolve::Facts& facts;
  const presolve::Domains& domains;
  const Context& context;
  /// The constraints, with each conjunction taken apart.
  std::vector<ir::Constraint> conjuncts;
};

}  // namespace gsolve::routing
