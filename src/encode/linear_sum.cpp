#include "encode/linear_sum.hpp"

#include <algorithm>

namespace gsolve::encode {
namespace {

// Adders are the smallest encoding and propagate the least. These limits on the others, in
// clauses, are where the better propagation stops paying for the size.
constexpr Wide kLargestTotalizer = 1'000'000;
constexpr Wide kDiagramPerAdderClause = 60;
constexpr Wide kClausesPerAdderBit = 20;
constexpr int64_t kMostValuesToSplit = 256;

int64_t size_of(const Summand& s) { return s.integer != nullptr ? s.integer->size() : 2; }
Wide min_of(const Summand& s) { return s.integer != nullptr ? s.integer->domain().min() : 0; }
Wide max_of(const Summand& s) { return s.integer != nullptr ? s.integer->domain().max() : 1; }
Wide span_of(const Summand& s) { return magnitude(s.weight) * (max_of(s) - min_of(s)); }

Staircase staircase(const Summand& summand, bool is_rising) {
  const Wide weight = magnitude(summand.weight);
  if (summand.integer == nullptr) return {{0, weight}, {kTrue, summand.lit.negated_if(!is_rising)}};
  const std::vector<int64_t>& values = summand.integer->values();
  const std::vector<Lit>& ladder = summand.integer->ladder();
  Staircase stairs{{0}, {kTrue}};
  for (size_t i = 1, last = values.size() - 1; i <= last; ++i) {
    stairs.amounts.push_back(
        weight * (is_rising ? Wide{values[i]} - values[0] : Wide{values[last]} - values[last - i]));
    stairs.reached.push_back(is_rising ? ladder[i] : ~ladder[last - i + 1]);
  }
  return stairs;
}

}  // namespace

LinearSum::LinearSum(Formula& formula, const std::vector<Summand>& summands, Wide offset)
    : formula_(formula), offset_(offset) {
  summands_.reserve(summands.size());
  for (const Summand& s : summands) {
    if (s.integer != nullptr ? s.integer->size() == 1 : formula.is_true(s.lit)) {
      offset_ += s.weight * max_of(s);
    } else if (s.integer != nullptr || !formula.is_false(s.lit)) {
      summands_.push_back(s);
    }
  }
  lo_ = hi_ = offset_;
  bool is_count = true;
  for (const Summand& s : summands_) {
    lo_ += s.weight * (s.weight > 0 ? min_of(s) : max_of(s));
    hi_ += s.weight * (s.weight > 0 ? max_of(s) : min_of(s));
    is_count = is_count && s.integer == nullptr && magnitude(s.weight) == 1;
  }
  if (is_count) {
    counted_[kUp].reserve(summands_.size());
    for (const Summand& s : summands_) counted_[kUp].push_back(s.lit.negated_if(s.weight < 0));
    counted_[kDown] = sat::negated(counted_[kUp]);
    return;
  }
  // Heavy terms first make a smaller diagram, and its last level is free.
  std::ranges::stable_sort(summands_, std::greater(), [](auto& s) { return magnitude(s.weight); });
  const auto largest = std::ranges::max_element(summands_, {}, size_of);
  if (size_of(*largest) > 2) std::rotate(largest, largest + 1, summands_.end());
}

void LinearSum::limit(Direction direction, Wide slack, Lit guard) {
  if (slack >= hi_ - lo_ || formula_.is_false(guard)) return;
  if (slack < 0) return formula_.add({~guard});
  if (limit_count(direction, slack, guard)) return;
  if (summands_.size() == 1 && summands_[0].integer != nullptr) {
    const Summand& only = summands_[0];
    const Wide steps = slack / magnitude(only.weight);
    return formula_.add({~guard, (only.weight > 0) == (direction == kUp)
                                     ? ~only.integer->at_least(min_of(only) + steps + 1)
                                     : only.integer->at_least(max_of(only) - steps)});
  }
  if (suits_diagram(slack)) return diagram(direction).at_most(formula_, slack, guard);
  const Bits& bits = adder();
  if (direction == kUp) return bits_at_most(formula_, bits, lo_ + slack - adder_base_, guard);
  bits_at_least(formula_, bits, hi_ - slack - adder_base_, guard);
}

bool LinearSum::limit_count(Direction direction, Wide slack, Lit guard) {
  const std::vector<Lit>& lits = counted_[direction];
  if (lits.empty()) return false;
  if (at_most_without_counter(formula_, lits, narrow(slack), guard)) return true;
  // Count whichever are fewer: the literals that may hold, or those that must fail.
  const auto allowed = static_cast<size_t>(slack);
  const size_t must_fail = lits.size() - allowed;
  if (Wide{lits.size()} * std::min(allowed, must_fail) > kLargestTotalizer) return false;
  const bool counts_failures = must_fail < allowed || (must_fail == allowed && direction == kDown);
  const size_t side = counts_failures ? 1 - direction : direction;
  if (!totalizers_[side]) totalizers_[side] = std::make_unique<Totalizer>(counted_[side]);
  formula_.add({~guard, counts_failures
                            ? totalizers_[side]->implying_at_least(formula_, must_fail)
                            : ~totalizers_[side]->implied_by_at_least(formula_, allowed + 1)});
  return true;
}

bool LinearSum::suits_diagram(Wide slack) const {
  Wide adder_bits = 0;
  for (const Summand& s : summands_) {
    if (s.integer != nullptr && !s.integer->is_enumerable()) return false;
    adder_bits +=
        Wide{bit_length(max_of(s) - min_of(s))} * (1 + bit_length(magnitude(s.weight)) / 2);
  }
  if (summands_.size() <= 2) return true;
  const Wide budget = kDiagramPerAdderClause * kClausesPerAdderBit * adder_bits;
  Wide clauses = 0;
  Wide width = 1;
  Wide before = 0;
  for (size_t i = 0; i + 1 < summands_.size() && clauses <= budget; ++i) {
    const Wide edges = width * size_of(summands_[i]);
    clauses += edges;
    before += span_of(summands_[i]);
    width = std::min({edges, slack + 1, hi_ - lo_ - slack, before + 1, hi_ - lo_ - before});
  }
  return clauses <= budget;
}

Diagram& LinearSum::diagram(Direction direction) {
  if (!diagrams_[direction]) {
    std::vector<Staircase> terms;
    terms.reserve(summands_.size());
    for (const Summand& s : summands_)
      terms.push_back(staircase(s, (s.weight > 0) == (direction == kUp)));
    diagrams_[direction] = std::make_unique<Diagram>(std::move(terms));
  }
  return *diagrams_[direction];
}

const Bits& LinearSum::adder() {
  if (!adder_.empty()) return adder_;
  adder_base_ = offset_;
  std::vector<Bits> columns(1);
  const auto place = [&](Wide weight, Lit lit) {
    if (formula_.is_false(lit)) return;
    if (weight < 0 || formula_.is_true(lit)) adder_base_ += weight;
    if (formula_.is_true(lit)) return;
    const Wide size = magnitude(weight);
    columns.resize(std::max<size_t>(columns.size(), bit_length(size)));
    for (int i = 0; size >> i != 0; ++i) {
      if ((size >> i & 1) != 0) columns[i].push_back(lit.negated_if(weight < 0));
    }
  };
  for (const Summand& s : summands_) {
    if (s.integer == nullptr) {
      place(s.weight, s.lit);
      continue;
    }
    const Word& word = s.integer->word();
    for (size_t i = 0; i < word.width(); ++i) {
      place(s.weight * (Wide{1} << i) * (i + 1 == word.width() ? -1 : 1), word[i]);
    }
  }
  return adder_ = add_columns(formula_, std::move(columns));
}

bool LinearSum::is_enumerable_pair() const {
  return summands_.size() == 2 && std::ranges::all_of(summands_, [](const Summand& s) {
           return s.integer != nullptr && s.integer->is_enumerable();
         });
}

template <typename Visit>
void LinearSum::for_each_split(size_t side, Wide total, Visit visit) {
  const Summand& own = summands_[side];
  const Summand& other = summands_[1 - side];
  for (const int64_t value : own.integer->values()) {
    const Wide rest = total - offset_ - own.weight * value;
    const Lit has_value = own.integer->equals(value);
    visit(has_value,
          rest % other.weight == 0 ? other.integer->equals(rest / other.weight) : kFalse);
  }
}

void LinearSum::equal(Wide value, Lit guard) {
  if (is_enumerable_pair() &&
      (summands_[0].integer->is_direct() || summands_[1].integer->is_direct())) {
    for (const size_t side : {0, 1}) {
      for_each_split(side, value, [&](Lit own, Lit other) { formula_.add({~guard, ~own, other}); });
    }
    return;
  }
  at_most(value, guard);
  at_least(value, guard);
}

void LinearSum::not_equal(Wide value, Lit guard) {
  if (value < lo_ || value > hi_) return;
  if (is_enumerable_pair() && size_of(summands_[0]) <= kMostValuesToSplit) {
    return for_each_split(0, value, [&](Lit own, Lit other) {
      formula_.add({~guard, ~own, ~other});
    });
  }
  const Lit below = formula_.fresh();
  const Lit above = formula_.fresh();
  formula_.add({~guard, below, above});
  at_most(value - 1, below);
  at_least(value + 1, above);
}

LinearSum LinearSum::minus(Integer& integer) const {
  std::vector<Summand> parts = summands_;
  parts.push_back({-1, &integer, {}});
  return {formula_, parts, offset_};
}

Wide LinearSum::value() const {
  Wide total = offset_;
  for (const Summand& s : summands_) {
    total += s.weight * (s.integer != nullptr ? s.integer->value() : formula_.value(s.lit) ? 1 : 0);
  }
  return total;
}

}  // namespace gsolve::encode
