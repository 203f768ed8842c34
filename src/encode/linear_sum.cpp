#include "encode/linear_sum.hpp"

#include <algorithm>

namespace gsolve::encode {
namespace {

int64_t size_of(const Summand& s) { return s.integer != nullptr ? s.integer->size() : 2; }
Wide min_of(const Summand& s) { return s.integer != nullptr ? s.integer->domain().min() : 0; }
Wide max_of(const Summand& s) { return s.integer != nullptr ? s.integer->domain().max() : 1; }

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

LinearSum::LinearSum(Formula& formula, const std::vector<Summand>& summands, Wide offset,
                     double allowance)
    : formula_(formula), allowance_(allowance), offset_(offset) {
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
  if (is_native()) return limit_natively(direction, slack, guard);
  if (suits_diagram(slack)) return diagram(direction).at_most(formula_, slack, guard);
  formula_.context().count("adders");
  const Bits& bits = adder();
  if (direction == kUp) return bits_at_most(formula_, bits, lo_ + slack - adder_base_, guard);
  bits_at_least(formula_, bits, hi_ - slack - adder_base_, guard);
}

bool LinearSum::limit_count(Direction direction, Wide slack, Lit guard) {
  const std::vector<Lit>& lits = counted_[direction];
  if (lits.empty()) return false;
  if (at_most_without_counter(formula_, lits, narrow(slack), guard)) return true;
  if (formula_.theory() != nullptr) return false;
  // Count whichever are fewer: the literals that may hold, or those that must fail.
  const auto allowed = static_cast<size_t>(slack);
  const size_t must_fail = lits.size() - allowed;
  const bool counts_failures = must_fail < allowed || (must_fail == allowed && direction == kDown);
  const size_t side = counts_failures ? 1 - direction : direction;
  if (const size_t most = std::min(allowed, must_fail) + 1; suits_sorter(lits.size(), most)) {
    if (sorter_size(lits.size(), most) > formula_.params().largest_sorter) return false;
    const Lits count = sorted(side, most);
    formula_.add({~guard, counts_failures ? count[must_fail - 1] : ~count[allowed]});
    return true;
  }
  if (!totalizers_[side]) totalizers_[side] = std::make_unique<Totalizer>(counted_[side]);
  formula_.add({~guard, counts_failures
                            ? totalizers_[side]->implying_at_least(formula_, must_fail)
                            : ~totalizers_[side]->implied_by_at_least(formula_, allowed + 1)});
  return true;
}

bool LinearSum::suits_sorter(size_t inputs, size_t most) const {
  const size_t counter_size = inputs * most;
  return formula_.params().largest_totalizer == 0 ||
         (counter_size > formula_.params().largest_totalizer &&
          static_cast<double>(counter_size) >
              formula_.params().totalizer_bonus * sorter_size(inputs, most));
}

Lits LinearSum::sorted(size_t side, size_t most) {
  std::vector<Lit>& count = sorted_[side];
  if (count.size() < most) {
    formula_.context().count("sorter");
    // A bound that has moved once may do so again.
    count = sort_literals(formula_, counted_[side], std::max(most, 2 * count.size()));
  }
  return count;
}

bool LinearSum::is_native() const {
  if (formula_.theory() == nullptr) return false;
  Wide largest = 0;
  return std::ranges::all_of(summands_, [&](const Summand& s) {
    if (magnitude(s.weight) > sat::Theory::kLargestSum) return false;
    largest += magnitude(s.weight) * std::max(magnitude(min_of(s)), magnitude(max_of(s)));
    return (s.integer == nullptr || s.integer->is_native()) && largest <= sat::Theory::kLargestSum;
  });
}

void LinearSum::limit_natively(Direction direction, Wide slack, Lit guard) {
  sat::Theory& theory = *formula_.theory();
  std::optional<uint32_t>& row = rows_[direction];
  if (!row) {
    formula_.context().count("native sum");
    std::vector<sat::Weighted> terms;
    terms.reserve(summands_.size());
    for (const Summand& s : summands_) {
      terms.push_back({narrow(direction == kUp ? s.weight : -s.weight),
                       s.integer != nullptr ? s.integer->number()
                                            : theory.number_of(formula_.solver_literal(s.lit))});
    }
    row = theory.add_sum(terms);
  }
  const Wide least = direction == kUp ? lo_ - offset_ : offset_ - hi_;
  theory.limit_sum(*row, narrow(least + slack), formula_.solver_literal(guard));
}

bool LinearSum::suits_diagram(Wide slack) const {
  std::vector<Spread> spreads;
  spreads.reserve(summands_.size());
  for (const Summand& s : summands_) {
    if (s.integer != nullptr && !s.integer->is_enumerable()) return false;
    spreads.push_back({s.weight, size_of(s), max_of(s) - min_of(s)});
  }
  return size_of_sum(spreads, slack).suits_diagram(allowance_);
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
  if (formula_.is_false(guard)) return;
  const auto is_by_value = [&](const Summand& s) {
    if (!s.integer->is_native()) return s.integer->is_direct();
    return s.integer->has_tested_values &&
           size_of(summands_[1]) <= (formula_.is_true(guard)
                                         ? formula_.params().most_native_values_to_tie
                                         : formula_.params().most_native_values_to_tie_if);
  };
  if (is_enumerable_pair() && std::ranges::any_of(summands_, is_by_value)) {
    for (const size_t side : {0, 1}) {
      for_each_split(side, value, [&](Lit own, Lit other) { formula_.add({~guard, ~own, other}); });
    }
    if (!is_native()) return;
  }
  at_most(value, guard);
  at_least(value, guard);
}

void LinearSum::not_equal(Wide value, Lit guard) {
  if (value < lo_ || value > hi_) return;
  if (is_enumerable_pair() &&
      size_of(summands_[0]) <= (is_native() ? formula_.params().most_native_values_to_split
                                            : formula_.params().most_values_to_split)) {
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
  return {formula_, parts, offset_, allowance_};
}

Wide LinearSum::value() const {
  Wide total = offset_;
  for (const Summand& s : summands_) {
    total += s.weight * (s.integer != nullptr ? s.integer->value() : formula_.value(s.lit) ? 1 : 0);
  }
  return total;
}

}  // namespace gsolve::encode
