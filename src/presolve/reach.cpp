#include <algorithm>
#include <cmath>

#include "presolve/invented_ranges.hpp"

namespace gsolve::presolve {
namespace {

using ir::Op;

constexpr Span kEverything{-kUnbounded, kUnbounded};

bool is_unbounded(Wide bound) { return magnitude(bound) >= kUnbounded; }
Wide size_of(Span span) { return std::max(-span.lo, span.hi); }
Span joined(Span a, Span b) { return {std::min(a.lo, b.lo), std::max(a.hi, b.hi)}; }
Span scaled(Span span, Wide factor) {
  return factor >= 0 ? Span{span.lo * factor, span.hi * factor}
                     : Span{span.hi * factor, span.lo * factor};
}

/// One side of a sum: the total of the terms that have a bound, and the number that have none.
struct Total {
  Wide bounded = 0;
  size_t unbounded = 0;

  void count(Wide weight, Wide bound, int times) {
    if (is_unbounded(bound)) {
      unbounded += times;
    } else {
      bounded += times * weight * bound;
    }
  }
};

class Reach {
 public:
  Reach(const ir::Problem& problem, const ir::Usage& usage)
      : store_(problem.store), is_nonzero_(store_.size()) {
    spans_.reserve(store_.size());
    for (uint32_t node = 0; node < store_.size(); ++node) {
      const Term term = Term::of_node(node);
      spans_.push_back(store_.is_open(term) ? kEverything : Span{store_.lo(term), store_.hi(term)});
      if (usage.count[node] > 0 && store_[term].arity > 0) used_.push_back(term);
    }
    for (const ir::Constraint& constraint : problem.constraints) {
      // A constraint may have folded to false on an invented bound.
      if (constraint.term != ir::kFalse) narrow(constraint.term, {1, 1});
    }
  }

  Span operator[](Term term) const {
    const Span span = spans_[term.node()];
    return term.is_negated() ? Span{1 - span.hi, 1 - span.lo} : span;
  }

  void narrow(Term term, Span span) {
    if (term.is_negated()) span = {1 - span.hi, 1 - span.lo};
    Span& own = spans_[term.node()];
    // A lower bound that is too great to hold is still a bound.
    const Span next{std::max(own.lo, std::min(span.lo, kUnbounded - 1)),
                    std::min(own.hi, std::max(span.hi, 1 - kUnbounded))};
    is_refuted_ |= next.lo > next.hi;
    has_changed_ |= next.lo != own.lo || next.hi != own.hi;
    if (!is_refuted_) own = next;
  }

  std::vector<Span> run() {
    // Bounds may creep for ever, and what matters is only whether there are any.
    constexpr int kMostSweeps = 200;
    for (int sweep = 0; sweep < kMostSweeps && !is_refuted_; ++sweep) {
      has_changed_ = false;
      for (const Term term : used_) narrow(term, from_arguments(term));
      for (auto term = used_.rbegin(); term != used_.rend(); ++term) narrow_arguments(*term);
      if (!has_changed_) break;
    }
    return is_refuted_ ? std::vector<Span>() : std::move(spans_);
  }

 private:
  std::pair<Total, Total> totals(Term sum) const {
    std::pair<Total, Total> totals{{store_[sum].value}, {store_[sum].value}};
    for (size_t i = 0; i < store_[sum].arity; ++i) count(totals, sum, i, 1);
    return totals;
  }

  void count(std::pair<Total, Total>& totals, Term sum, size_t i, int times) const {
    const int64_t weight = store_.weights(sum)[i];
    const Span span = (*this)[store_.arguments(sum)[i]];
    totals.first.count(weight, weight > 0 ? span.lo : span.hi, times);
    totals.second.count(weight, weight > 0 ? span.hi : span.lo, times);
  }

  Span from_arguments(Term term) const {
    const std::span<const Term> arguments = store_.arguments(term);
    const Span first = (*this)[arguments[0]];
    const int64_t value = store_[term].value;
    Span span = (*this)[arguments.back()];
    switch (store_[term].op) {
      case Op::Sum: {
        const auto [least, most] = totals(term);
        return {least.unbounded > 0 ? -kUnbounded : least.bounded,
                most.unbounded > 0 ? kUnbounded : most.bounded};
      }
      case Op::Product:
        span = joined(scaled(first, span.lo), scaled(first, span.hi));
        return {arguments[0] == arguments[1] ? std::max<Wide>(span.lo, 0) : span.lo, span.hi};
      case Op::Equals: return {0, first.lo <= value && value <= first.hi ? 1 : 0};
      case Op::AtMost: return {first.hi <= value ? 1 : 0, first.lo <= value ? 1 : 0};
      case Op::Quotient:
        if (first.lo >= 0 && span.lo > 0 && !is_unbounded(first.hi)) return {0, first.hi / span.lo};
        return first.lo >= 0 && span.lo >= 0 ? Span{0, first.hi}
                                             : Span{-size_of(first), size_of(first)};
      case Op::Remainder: {
        const Wide most = span.lo > 0 || span.hi < 0 ? size_of(span) : kUnbounded;
        return {std::clamp<Wide>(first.lo, -most, 0), std::clamp<Wide>(first.hi, 0, most)};
      }
      case Op::Maximum:
        for (const Term item : arguments)
          span = {std::max(span.lo, (*this)[item].lo), std::max(span.hi, (*this)[item].hi)};
        return span;
      case Op::Choice:
        if (first.lo == first.hi) return (*this)[arguments[first.lo == 1 ? 1 : 2]];
        [[fallthrough]];
      case Op::Element:
        for (const Term item : arguments.subspan(1)) span = joined(span, (*this)[item]);
        return span;
      default: return kEverything;
    }
  }

  void narrow_arguments(Term term) {
    const ir::Node& node = store_[term];
    const std::span<const Term> arguments = store_.arguments(term);
    const Span own = (*this)[term];
    if (node.op == Op::Sum) narrow_addends(term);
    if (node.op == Op::Product) narrow_factors(term, arguments[0], arguments[1]);
    if (node.op == Op::AtMost && own.lo == 1) narrow(arguments[0], {-kUnbounded, node.value});
    if (node.op == Op::AtMost && own.hi == 0)
      narrow(arguments[0], {Wide{node.value} + 1, kUnbounded});
    if (node.op == Op::Equals && own.lo == 1) narrow(arguments[0], {node.value, node.value});
    if (node.op == Op::Table && own.lo == 1) narrow_to_table(term);
    for (const Term argument : arguments) {
      if (node.op == Op::And && own.lo == 1) narrow(argument, {1, 1});
      if (node.op == Op::Maximum) narrow(argument, {-kUnbounded, own.hi});
    }
  }

  void narrow_addends(Term sum) {
    const Span own = (*this)[sum];
    std::pair<Total, Total> others = totals(sum);
    for (size_t i = 0; i < store_[sum].arity; ++i) {
      count(others, sum, i, -1);
      const Wide weight = store_.weights(sum)[i];
      Span span = kEverything;
      if (others.first.unbounded == 0 && !is_unbounded(own.hi))
        span.hi = floor_divide(own.hi - others.first.bounded, magnitude(weight));
      if (others.second.unbounded == 0 && !is_unbounded(own.lo))
        span.lo = ceil_divide(own.lo - others.second.bounded, magnitude(weight));
      narrow(store_.arguments(sum)[i], scaled(span, weight > 0 ? 1 : -1));
      count(others, sum, i, 1);
    }
  }

  bool lacks_zero(Term term) const {
    return (*this)[term].lo > 0 || (*this)[term].hi < 0 || is_nonzero_[term.node()];
  }

  void narrow_factors(Term term, Term a, Term b) {
    const Span product = (*this)[term];
    if (lacks_zero(term)) is_nonzero_[a.node()] = is_nonzero_[b.node()] = true;
    if (a == b && !is_unbounded(product.hi)) {
      const auto root = static_cast<Wide>(std::sqrt(static_cast<double>(product.hi))) + 1;
      return narrow(a, {-root, root});
    }
    const Span within{-size_of(product), size_of(product)};
    if (lacks_zero(b)) narrow(a, within);
    if (lacks_zero(a)) narrow(b, within);
  }

  void narrow_to_table(Term term) {
    const auto [lo, hi] = std::ranges::minmax(store_.table(term).cells);
    for (const Term subject : store_.arguments(term)) narrow(subject, {lo, hi});
  }

  const ir::TermStore& store_;
  /// By node: whether it is a factor of something that is not 0.
  std::vector<bool> is_nonzero_;
  std::vector<Span> spans_;
  std::vector<Term> used_;
  bool has_changed_ = false;
  bool is_refuted_ = false;
};

}  // namespace

std::vector<Span> true_reach(const ir::Problem& problem, const ir::Usage& usage,
                             std::optional<int64_t> objective) {
  Reach reach(problem, usage);
  if (objective && problem.objective) {
    reach.narrow(problem.objective->term, problem.objective->maximise
                                              ? Span{*objective, kUnbounded}
                                              : Span{-kUnbounded, *objective});
  }
  return reach.run();
}

}  // namespace gsolve::presolve
