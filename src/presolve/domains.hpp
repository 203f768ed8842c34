#pragma once

#include <deque>
#include <vector>

#include "ir/term_store.hpp"
#include "support/arithmetic.hpp"

namespace gsolve::presolve {

using ir::Term;

/// Bounds that may lie beyond 64 bits.
struct Span {
  Wide lo;
  Wide hi;
};

/// The values that each node may still take. It starts from the store's, and only narrows.
class Domains {
 public:
  explicit Domains(const ir::TermStore& store);

  const ir::TermStore& store() const { return *store_; }
  uint32_t size() const { return static_cast<uint32_t>(ranges_.size()); }
  int64_t lo(Term term) const {
    return term.is_negated() ? 1 - ranges_[term.node()].hi : ranges_[term.node()].lo;
  }
  int64_t hi(Term term) const {
    return term.is_negated() ? 1 - ranges_[term.node()].lo : ranges_[term.node()].hi;
  }
  bool is_fixed(Term term) const { return ranges_[term.node()].lo == ranges_[term.node()].hi; }
  /// These two are for a Boolean.
  bool is_true(Term term) const { return lo(term) == 1; }
  bool is_false(Term term) const { return hi(term) == 0; }
  bool contains(Term term, Wide value) const;
  /// Whether it has lost a value between its bounds.
  bool has_new_holes(Term term) const { return own_holes_[term.node()] != 0; }
  /// Whether the two share a value.
  bool overlap(Term a, Term b) const;
  IntSet values(Term term) const;

  /// A domain is never left empty. The domains are refuted instead.
  void narrow(Term term, Span span) {
    if (span.lo > lo(term) || span.hi < hi(term)) shrink(term, span);
  }
  void require(Term term) { narrow(term, {1, 1}); }
  void remove(Term term, Wide value);
  void intersect(Term term, const IntSet& allowed);
  /// Narrows each to what the other has.
  void equate(Term a, Term b);
  /// Goes back to what the store says of the node.
  void reset(Term term);
  void refute() { is_refuted_ = true; }
  bool is_refuted() const { return is_refuted_; }

  /// The nodes that have narrowed, for the caller to clear.
  std::vector<uint32_t> changed;

 private:
  void shrink(Term term, Span span);
  /// Null if the node has no holes. Its range may be narrower than this set's.
  const IntSet* holes(Term term) const {
    const uint32_t own = own_holes_[term.node()];
    return own != 0 ? &sets_[own - 1] : store_->holes(term);
  }
  IntSet& own_holes(Term term);

  const ir::TermStore* store_;
  std::vector<Interval> ranges_;
  /// By node: 1 + its place in `sets_`, or 0.
  std::vector<uint32_t> own_holes_;
  std::deque<IntSet> sets_;
  bool is_refuted_ = false;
};

}  // namespace gsolve::presolve
