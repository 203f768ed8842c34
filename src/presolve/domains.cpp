#include "presolve/domains.hpp"

#include <algorithm>

namespace gsolve::presolve {

Domains::Domains(const ir::TermStore& store)
    : store_(&store), ranges_(store.size()), own_holes_(store.size()) {
  for (uint32_t node = 0; node < size(); ++node) reset(Term::of_node(node));
}

void Domains::reset(Term term) {
  ranges_[term.node()] = {(*store_)[term].lo, (*store_)[term].hi};
  own_holes_[term.node()] = 0;
}

bool Domains::contains(Term term, Wide value) const {
  if (value < lo(term) || value > hi(term)) return false;
  const IntSet* set = holes(term);
  return set == nullptr || set->contains(static_cast<int64_t>(value));
}

bool Domains::overlap(Term a, Term b) const {
  for (int64_t value = std::max(lo(a), lo(b)); value <= std::min(hi(a), hi(b));) {
    const IntSet* set = !contains(a, value) ? holes(a) : !contains(b, value) ? holes(b) : nullptr;
    if (set == nullptr) return true;
    value = set->first_from(value).value_or(INT64_MAX);
  }
  return false;
}

IntSet Domains::values(Term term) const {
  IntSet range(lo(term), hi(term));
  if (own_holes_[term.node()] != 0) return holes(term)->intersected(range);
  const bool may_have_holes = holes(term) != nullptr || (*store_)[term].op == ir::Op::Sum;
  if (!may_have_holes) return range;
  // A sum's range may lie in one of its holes, until its argument refutes that.
  IntSet exact = store_->domain(term).intersected(range);
  return exact.empty() ? range : exact;
}

void Domains::shrink(Term term, Span span) {
  span = {std::max<Wide>(span.lo, lo(term)), std::min<Wide>(span.hi, hi(term))};
  if (span.lo > span.hi) return refute();
  Interval range{static_cast<int64_t>(span.lo), static_cast<int64_t>(span.hi)};
  if (term.is_negated()) range = {1 - range.hi, 1 - range.lo};
  if (const IntSet* set = holes(term)) {
    range = {set->first_from(range.lo).value_or(INT64_MAX),
             set->last_until(range.hi).value_or(INT64_MIN)};
    if (range.lo > range.hi) return refute();
  }
  ranges_[term.node()] = range;
  changed.push_back(term.node());
}

IntSet& Domains::own_holes(Term term) {
  uint32_t& own = own_holes_[term.node()];
  if (own == 0) {
    sets_.push_back(values(term));
    own = static_cast<uint32_t>(sets_.size());
  }
  return sets_[own - 1];
}

void Domains::remove(Term term, Wide value) {
  if (!contains(term, value)) return;
  if (value == lo(term)) return shrink(term, {value + 1, hi(term)});
  if (value == hi(term)) return shrink(term, {lo(term), value - 1});
  // Only a sum's bounds say anything of its arguments.
  if ((*store_)[term].op == ir::Op::Sum) return;
  own_holes(term).erase(static_cast<int64_t>(value));
  changed.push_back(term.node());
}

void Domains::intersect(Term term, const IntSet& allowed) {
  const IntSet before = values(term);
  IntSet after = before.intersected(allowed);
  if (after.empty()) return refute();
  narrow(term, {after.min(), after.max()});
  if (after == before || after.is_range() || (*store_)[term].op == ir::Op::Sum) return;
  own_holes(term) = std::move(after);
  changed.push_back(term.node());
}

void Domains::equate(Term a, Term b) {
  if (holes(a) == nullptr && holes(b) == nullptr) {
    narrow(a, {lo(b), hi(b)});
    return narrow(b, {lo(a), hi(a)});
  }
  intersect(a, values(b));
  intersect(b, values(a));
}

}  // namespace gsolve::presolve
