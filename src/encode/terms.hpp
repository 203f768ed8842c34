#pragma once

#include <algorithm>
#include <deque>
#include <functional>
#include <map>
#include <unordered_map>
#include <vector>

#include "encode/gates.hpp"
#include "encode/lazy_equalities.hpp"
#include "encode/linear_sum.hpp"
#include "ir/linear.hpp"
#include "ir/term_store.hpp"
#include "ir/usage.hpp"
#include "presolve/facts.hpp"

namespace gsolve::encode {

/// Encodes terms on demand: Boolean ones in boolean_terms.cpp, integer ones in integer_terms.cpp,
/// and special parts in cumulative.cpp and exclusive.cpp.
class TermEncoder {
 public:
  TermEncoder(const ir::TermStore& store, Formula& formula, IntEncoding encoding)
      : store_(store), formula_(formula), encoding_(encoding), lazy_equalities_(formula) {}

  /// Takes in the nodes that were added to the store since the last call.
  void update(ir::Usage usage);
  const ir::Usage& usage() const { return usage_; }

  /// Posts a constraint that applies if `guard` holds.
  void require(ir::Term term, Lit guard = kTrue);
  /// Takes in the facts, before any integer is encoded. They must outlive it.
  void adopt(const presolve::Facts& facts);
  /// Posts them, in place of the constraints that they came from.
  void require_facts();
  /// Keeps each term that is used within 64 bits, even where no constraint needs its value.
  void forbid_overflow();
  /// Says that terms have wide domains, but seldom large values. It applies if they are not yet
  /// encoded.
  void expect_small(std::span<const ir::Term> terms);
  /// The equalities between such terms. It must be among the refiners.
  LazyEqualities& lazy_equalities() { return lazy_equalities_; }
  /// A literal that implies the Boolean term. Only this half is encoded (Plaisted and Greenbaum).
  Lit implying(ir::Term term);
  Lit equivalent(ir::Term term);
  bool is_encoded(ir::Term term) const { return states_[term.node()].is_encoded; }
  /// Makes `lit` stand for a Boolean term whose own definition is dropped.
  void substitute(ir::Term term, Lit lit);

  /// The term as a sum, to put bounds on.
  LinearSum& sum(ir::Term term);
  /// Extends a clause by literals of which one can hold exactly when the term differs from `value`.
  void append_difference(ir::Term term, int64_t value, std::vector<Lit>& clause);
  /// A literal that holds exactly when the term equals `value`.
  Lit equals(ir::Term term, int64_t value);
  Integer& integer(ir::Term term);
  /// One that no term names.
  Integer& fresh_integer(IntSet domain) {
    return owned_integers_.emplace_back(formula_, std::move(domain), encoding_);
  }
  LinearSum sum_of(const std::vector<Summand>& parts, Wide offset = 0) {
    return {formula_, parts, offset, allowance_};
  }
  void count(std::string_view technique) const { formula_.context().count(technique); }
  /// A superset of the values that the term has in a solution.
  IntSet domain(ir::Term term) const;
  /// The value of a variable in the formula's last model.
  int64_t value(ir::Term variable) const;

 private:
  struct State {
    Lit lit;
    bool is_encoded = false;
    /// Whether the literal implies the node, and whether its negation implies the node's.
    bool is_defined[2] = {false, false};
  };

  /// Posts "the term holds, or one of `unless` does".
  void post(ir::Term term, std::vector<Lit>& unless);
  void define(ir::Term term, std::vector<Lit>& unless);
  void define_disjunction(ir::Term term, std::vector<Lit>& unless);
  void collect_disjuncts(ir::Term term, std::vector<ir::Term>& disjuncts) const;
  void collect_conjuncts(ir::Term term, std::vector<Lit>& lits);
  void collect_xor(ir::Term term, std::vector<Lit>& lits);
  void define_comparison(ir::Term term, Lit guard);
  void define_table(ir::Term term, Lit guard);
  void define_cumulative(ir::Term term, Lit guard);
  /// Whether a node can be written out where it is used, with no literal of its own.
  bool is_inlinable(ir::Term term) const;
  bool is_open_conjunction(ir::Term term) const;
  /// Whether the node is a comparison that a view of an Integer has a literal for.
  bool is_view_literal(ir::Term term) const;
  Lit view_literal(ir::Term term);
  bool is_lazy_equality(ir::Term term) const;
  /// For a node that has no literal yet: its class's, or a new one.
  Lit allot_literal(ir::Term term);
  void require_residue(ir::Term term);
  ir::Term leader(ir::Term term) const { return facts_ ? facts_->leader(term) : term; }
  bool is_small(ir::Term term) const { return std::ranges::binary_search(small_, leader(term)); }

  /// May move a constant from the addends to the offset.
  std::vector<Summand> summands(ir::Linear& linear);
  void extract_chains(ir::Linear& linear, std::vector<Summand>& parts);
  void extract_exclusive(ir::Linear& linear, std::vector<Summand>& parts);
  void find_exclusive_groups();
  /// A node that names terms of which at most one holds, this one among them, or 0.
  uint32_t exclusive_group(ir::Term term);
  Integer& weight_of_chosen(std::span<const ir::Addend> members);
  LinearSum difference(Integer& result, ir::Term term);
  bool defer_definition(ir::Term equality);
  void define_integer(ir::Term term, Integer& result);
  void define_element(ir::Term term, Integer& result);
  void define_maximum(ir::Term term, Integer& result);
  /// Gives a native result the bounds of the items that may be chosen, where all are native.
  bool bound_by_cases(Integer& result, Lits cases, std::span<const ir::Term> items, int sign);

  const ir::TermStore& store_;
  Formula& formula_;
  IntEncoding encoding_;
  /// For SumSize::suits_diagram.
  double allowance_ = kGreatestAllowance;
  ir::Usage usage_;
  std::vector<State> states_;
  /// A stack, so that a disjunction allocates nothing.
  std::vector<ir::Term> disjuncts_;
  const presolve::Facts* facts_ = nullptr;
  /// The leaders of the variables that are expected to be small, in order.
  std::vector<ir::Term> small_;
  LazyEqualities lazy_equalities_;
  std::deque<Integer> owned_integers_;
  // These are keyed by a term's code. Equal terms share an Integer.
  std::unordered_map<uint32_t, Integer*> integers_;
  std::unordered_map<uint32_t, LinearSum> sums_;
  /// Runs of conjunctions, each as the number that hold.
  std::map<std::vector<ir::Term>, Integer> chains_;
  /// For the node of a member of a posted at-most-one, the node of that count.
  std::optional<std::unordered_map<uint32_t, uint32_t>> groups_;
  std::map<std::vector<std::pair<ir::Term, int64_t>>, Integer*> chosen_weights_;
};

/// Ties `result` to a Product, Quotient or Remainder of `a` and `b`, which is at most `largest` in
/// size. Small operands get a table, native ones a propagator, and the others a circuit.
void post_arithmetic(TermEncoder& terms, Formula& formula, ir::Op op, Integer& a, Integer& b,
                     Integer& result, Wide largest);

/// A conjunction of literals.
using Cube = std::vector<Lit>;

/// Posts "one of the cubes holds, or one of `unless` does". Literals that cubes share are factored
/// out, which makes a long list of cases both smaller and quicker to propagate.
void require_some_cube(Formula& formula, std::vector<Cube> cubes, std::vector<Lit> unless);

/// The literal that says that a column has a value.
using CellLiteral = std::function<Lit(size_t column, int64_t value)>;

/// If `guard` holds, the columns form one of the table's rows, or none of them.
void require_row(Formula& formula, const ir::Table& table, const CellLiteral& cell, Lit guard);
void forbid_rows(Formula& formula, const ir::Table& table, const CellLiteral& cell, Lit guard);

}  // namespace gsolve::encode
