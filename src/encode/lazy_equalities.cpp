#include "encode/lazy_equalities.hpp"

namespace gsolve::encode {

Lit LazyEqualities::equal(Integer& a, Integer& b) {
  if (&a == &b) return kTrue;
  if (a.size() == 1) return spell_out(b, a.domain().min());
  if (b.size() == 1) return spell_out(a, b.domain().min());
  Side& side = sides_[&a];
  for (const uint32_t number : side.equalities) {
    const Equality& known = equalities_[number];
    if (known.a == &b || known.b == &b) return known.holds;
  }
  for (const Integer* integer : {&a, &b}) sides_[integer].equalities.push_back(equalities_.size());
  const Equality& equality = equalities_.emplace_back(Equality{&a, &b, formula_.fresh()});
  for (const int64_t value : side.spelt) {
    if (sides_[&b].spelt.contains(value)) tie_at(equality, value);
  }
  return equality.holds;
}

Lit LazyEqualities::spell_out(Integer& integer, int64_t value) {
  Side& side = sides_[&integer];
  if (side.spelt.insert(value).second) {
    for (const uint32_t number : side.equalities) {
      const Equality& equality = equalities_[number];
      if (sides_[equality.a == &integer ? equality.b : equality.a].spelt.contains(value))
        tie_at(equality, value);
    }
  }
  return integer.equals(value);
}

void LazyEqualities::tie_at(const Equality& equality, int64_t value) {
  const auto [a, b, holds] = equality;
  const Lit a_has = a->equals(value);
  const Lit b_has = b->equals(value);
  tie(formula_, a_has, b_has, holds);
  formula_.add({~a_has, ~b_has, holds});
  const Lit a_passes = a->at_least(Wide{value} + 1);
  tie(formula_, a_passes, b->at_least(Wide{value} + 1), holds);
}

bool LazyEqualities::accept_or_cut() {
  bool is_accepted = true;
  for (const auto& [a, b, holds] : equalities_) {
    if (!formula_.is_in_model(holds)) continue;
    const int64_t values[] = {a->value(), b->value()};
    if (formula_.value(holds) == (values[0] == values[1])) continue;
    is_accepted = false;
    // The value just below the greater parts the two with one threshold, however far apart.
    const int64_t greater = std::max(values[0], values[1]);
    for (const int64_t value : {values[0] == values[1] ? greater : greater - 1, greater}) {
      spell_out(*a, value);
      spell_out(*b, value);
    }
  }
  return is_accepted;
}

}  // namespace gsolve::encode
