#include "cp/fixed_search.hpp"

#include <algorithm>
#include <utility>

namespace gsolve::cp {

void FixedSearch::add(std::vector<Number> numbers, const Branching& how) {
  if (!numbers.empty()) steps_.push_back({std::move(numbers), how});
}

double FixedSearch::rank(Number number, Branching::Variable rule) const {
  using enum Branching::Variable;
  const auto lo = static_cast<double>(trail_.lo(number));
  const auto hi = static_cast<double>(trail_.hi(number));
  switch (rule) {
    case Narrowest: return hi - lo;
    case Widest: return lo - hi;
    case Lowest: return lo;
    case Highest: return -hi;
    case Busiest: return (hi - lo + 1) / (1 + activities_.score(variable_of(number.side)));
    default: return 0;
  }
}

std::optional<Side> FixedSearch::choose_variable() {
  if (!trail_.is_true(pending_) && !trail_.is_false(pending_)) return opposite(pending_.side);
  pending_ = kAlways;
  for (; step_ < steps_.size(); ++step_, place_ = 0) {
    const auto& [numbers, how] = steps_[step_];
    for (; place_ < numbers.size() && trail_.is_fixed(numbers[place_].side); ++place_) ++looks_;
    if (place_ == numbers.size()) continue;
    Number best = numbers[place_];
    if (how.variable == Branching::Variable::First) return best.side;
    double lowest = rank(best, how.variable);
    looks_ += 2 * (numbers.size() - place_);
    for (const Number number : std::span(numbers).subspan(place_ + 1)) {
      if (trail_.is_fixed(number.side) || rank(number, how.variable) >= lowest) continue;
      best = number;
      lowest = rank(number, how.variable);
    }
    return best.side;
  }
  return {};
}

Atom FixedSearch::choose_value(Side side) {
  using enum Branching::Value;
  if (pending_ != kAlways) return std::exchange(pending_, kAlways);
  const Number number{side};
  const int64_t lo = trail_.lo(side);
  const int64_t hi = trail_.hi(side);
  int64_t value = lo + (hi - lo) / 2;
  switch (steps_[step_].how.value) {
    case Least: return at_most(number, lo);
    case Greatest: return at_least(number, hi);
    case LowerHalf: return at_most(number, value);
    case UpperHalf: return at_least(number, value + 1);
    case Random: value = lo + static_cast<int64_t>(random_() % (hi - lo + 1)); break;
    case Middle: break;
  }
  if (value == lo) return at_most(number, lo);
  pending_ = at_most(number, value);
  return at_least(number, value);
}

}  // namespace gsolve::cp
