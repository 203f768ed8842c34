#include "encode/integer.hpp"

#include <algorithm>
#include <utility>

#include "encode/cardinality.hpp"

namespace gsolve::encode {

Integer::Integer(Formula& formula, IntSet domain, IntEncoding encoding)
    : formula_(formula), domain_(std::move(domain)), size_(domain_.size()) {
  if (encoding == IntEncoding::Native) {
    make_native();
    encoding = IntEncoding::Auto;
  }
  is_enumerable_ =
      size_ <= (encoding == IntEncoding::Log    ? 2
                : encoding == IntEncoding::Auto ? formula.params().most_enumerated_values
                                                : kMostEnumeratedOnRequest);
  prefers_direct_ = encoding == IntEncoding::Auto && !number_ && size_ > 2 &&
                    size_ <= formula.params().most_direct_values;
  if (encoding == IntEncoding::Log) word();
  if (encoding == IntEncoding::Direct && is_enumerable_) make_direct();
}

Integer::Integer(Formula& formula, Lit lit)
    : formula_(formula),
      domain_(0, 1),
      size_(2),
      is_literal_(true),
      thresholds_{{1, lit}},
      word_{{lit, kFalse}} {}

Integer::Integer(Formula& formula, const std::vector<Lit>& chain)
    : formula_(formula), domain_(0, std::ssize(chain)), size_(std::ssize(chain) + 1) {
  for (const Lit lit : chain)
    thresholds_.emplace_hint(thresholds_.end(), thresholds_.size() + 1, lit);
}

void Integer::make_native() {
  if (!may_be_native(domain_)) return;
  number_ = formula_.theory()->add_integer(domain_.min(), domain_.max());
  const auto& intervals = domain_.intervals();
  for (size_t i = 1; i < intervals.size(); ++i) {
    const Lit passes_gap = make_threshold(intervals[i].lo);
    const Lit enters_gap = formula_.fresh();
    formula_.theory()->define(formula_.solver_literal(enters_gap), *number_,
                              intervals[i - 1].hi + 1);
    formula_.add({~enters_gap, passes_gap});
  }
}

sat::Number Integer::number() {
  if (!number_) number_ = formula_.theory()->number_of(formula_.solver_literal(at_least(1)));
  return *number_;
}

void Integer::tie_word_to_number() {
  sat::Theory& theory = *formula_.theory();
  std::vector<sat::Weighted> terms{{-1, number()}};
  for (size_t i = 0; i < word_.width(); ++i) {
    terms.push_back({(int64_t{1} << i) * (i + 1 == word_.width() ? -1 : 1),
                     theory.number_of(formula_.solver_literal(word_[i]))});
  }
  for (int side = 0; side < 2; ++side) {
    theory.limit_sum(theory.add_sum(terms), 0, formula_.solver_literal(kTrue));
    for (sat::Weighted& term : terms) term.weight = -term.weight;
  }
}

const std::vector<int64_t>& Integer::values() {
  if (values_.empty()) values_ = domain_.values();
  return values_;
}

void Integer::make_direct() {
  // Solvers try false first. Negated, the first try takes a value, which settles all the others.
  direct_ = sat::negated(formula_.fresh(values().size()));
  formula_.add(direct_);
  at_most_one(formula_, direct_);
}

Lit Integer::make_threshold(int64_t value) {
  const auto [at, is_new] = thresholds_.try_emplace(value);
  if (!is_new) return at->second;
  const Lit lit = at->second = formula_.fresh();
  if (number_) {
    formula_.theory()->define(formula_.solver_literal(lit), *number_, value);
    return lit;
  }
  if (at != thresholds_.begin()) formula_.add({~lit, std::prev(at)->second});
  if (std::next(at) != thresholds_.end()) formula_.add({lit, ~std::next(at)->second});
  if (!word_.bits.empty() && !is_direct()) tie_threshold_to_word(value, lit);
  return lit;
}

const std::vector<Lit>& Integer::ladder() {
  if (!ladder_.empty()) return ladder_;
  for (const int64_t value : values()) {
    ladder_.push_back(ladder_.empty() ? kTrue : make_threshold(value));
  }
  for (size_t i = 0; i < direct_.size(); ++i) {
    const Lit above = i + 1 < ladder_.size() ? ladder_[i + 1] : kFalse;
    formula_.add({~direct_[i], ladder_[i]});
    formula_.add({~direct_[i], ~above});
    formula_.add({direct_[i], ~ladder_[i], above});
  }
  return ladder_;
}

Lit Integer::at_least(Wide value) {
  if (value <= domain_.min()) return kTrue;
  if (value > domain_.max()) return kFalse;
  if (is_direct()) ladder();
  return make_threshold(domain_.first_from(narrow(value)).value_or(0));
}

Lit Integer::equals(Wide wide_value) {
  const int64_t value = saturate(wide_value);
  if (value != wide_value || !domain_.contains(value)) return kFalse;
  if (size_ <= 2 && !is_direct())
    return value == domain_.max() ? at_least(value) : ~at_least(domain_.max());
  if (prefers_direct_ && !is_direct() && thresholds_.empty() && word_.bits.empty()) make_direct();
  if (is_direct())
    return direct_[std::lower_bound(values_.begin(), values_.end(), value) - values_.begin()];

  if (const auto known = equalities_.find(value); known != equalities_.end()) return known->second;
  Lit lit;
  if (word_.bits.empty() || !ladder_.empty() || number_) {
    const Lit reached = at_least(value);
    lit = and_gate(formula_, reached, ~at_least(Wide{value} + 1));
  } else {
    lit = formula_.fresh();
    tie_equality_to_word(value, lit);
  }
  return equalities_[value] = lit;
}

/// If `guard` holds, the word is at least `least`, or below it.
void Integer::bound_word(Wide least, Lit guard, bool is_lower) {
  // With the sign bit flipped, signed order is unsigned order.
  Bits biased = word_.bits;
  biased.back() = ~biased.back();
  least += Wide{1} << (biased.size() - 1);
  if (is_lower) return bits_at_least(formula_, biased, least, guard);
  bits_at_most(formula_, biased, least - 1, guard);
}

void Integer::tie_threshold_to_word(int64_t value, Lit lit) {
  bound_word(value, lit, true);
  bound_word(value, ~lit, false);
}

void Integer::tie_equality_to_word(int64_t value, Lit lit) {
  const std::vector<Lit> matching = bits_matching(word_.bits, value);
  for (const Lit bit : matching) formula_.add({~lit, bit});
  formula_.add(sat::negated(matching), {lit});
}

const Word& Integer::word() {
  if (!word_.bits.empty()) return word_;
  word_.bits = formula_.fresh(bit_length(std::max<Wide>(domain_.max(), -Wide{domain_.min()} - 1)));
  word_.bits.push_back(domain_.min() >= 0 ? kFalse : domain_.max() < 0 ? kTrue : formula_.fresh());
  bound_word(domain_.min(), kTrue, true);
  bound_word(Wide{domain_.max()} + 1, kTrue, false);
  for (size_t i = 0; i < direct_.size(); ++i) tie_equality_to_word(values_[i], direct_[i]);
  if (number_) tie_word_to_number();
  if (is_direct() || number_) return word_;

  for (const auto& [value, lit] : thresholds_) tie_threshold_to_word(value, lit);
  const auto& intervals = domain_.intervals();
  for (size_t i = 1; i < intervals.size(); ++i) {
    bound_word(intervals[i - 1].hi + 1, ~make_threshold(intervals[i].lo), false);
  }
  return word_;
}

int64_t Integer::value() const {
  if (number_ && !is_literal_) return formula_.theory()->value(*number_);
  for (size_t i = 0; i < direct_.size(); ++i) {
    if (formula_.value(direct_[i])) return values_[i];
  }
  if (!word_.bits.empty()) {
    Wide total = formula_.value(word_.sign()) ? -1 : 0;
    for (size_t i = word_.width(); i-- > 0;) total = 2 * total + (formula_.value(word_[i]) ? 1 : 0);
    return saturate(total);
  }
  int64_t reached = domain_.min();
  for (const auto& [value, lit] : thresholds_) {
    if (!formula_.is_in_model(lit)) continue;
    if (!formula_.value(lit)) break;
    reached = value;
  }
  return reached;
}

void Integer::append_difference(int64_t value, std::vector<Lit>& clause) {
  if (is_direct() || !domain_.contains(value)) {
    clause.push_back(~equals(value));
  } else if (!word_.bits.empty() && !number_) {
    for (const Lit bit : bits_matching(word_.bits, value)) clause.push_back(~bit);
  } else {
    clause.push_back(~at_least(value));
    clause.push_back(at_least(Wide{value} + 1));
  }
}

}  // namespace gsolve::encode
