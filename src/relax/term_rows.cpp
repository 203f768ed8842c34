#include <algorithm>

#include "relax/term_reader.hpp"

namespace gsolve::relax {
namespace {

using ir::Op;
using ir::Term;

constexpr RowBuilder::Side kOpen;

}  // namespace

void TermReader::post_row(RowBuilder::Side lo, RowBuilder::Side hi) {
  std::optional<Row> row = row_.finish(lo, hi, model_.bounds);
  if (!row) return;
  size_ += row->entries.size();
  model_.rows.push_back(std::move(*row));
}

void TermReader::post_clause(std::initializer_list<Bit> bits) {
  for (const Bit member : bits) row_.add(member, 1);
  post_row(1, kOpen);
}

void TermReader::post(Term constraint) {
  const std::span<const Term> arguments = store_.arguments(constraint);
  switch (store_[constraint].op) {
    case Op::And:
      // It is negated, or it would have been taken apart.
      for (const Term argument : arguments) row_.add(bit(~argument), 1);
      return post_row(1, kOpen);
    case Op::Xor:
      if (arguments.size() != 2) return;
      return hints_.equal_bits.push_back(
          {bit(arguments[0]), bit(arguments[1]).negated_if(!constraint.is_negated())});
    case Op::AtMost:
    case Op::Equals: return post_comparison(constraint);
    case Op::Table:
    case Op::Cumulative: return;
    default: return hints_.equal_bits.push_back({bit(constraint), kOne});
  }
}

void TermReader::post_comparison(Term constraint) {
  const Term compared = store_.arguments(constraint)[0];
  const Wide value = store_[constraint].value;
  if (store_[constraint].op == Op::AtMost) {
    add(compared);
    return constraint.is_negated() ? post_row(value + 1, kOpen) : post_row(kOpen, value);
  }
  if (store_[compared].op != Op::Sum) {
    if (const Selector chosen = selector(compared, false); chosen.values != nullptr)
      return hints_.equal_bits.push_back(
          {chosen.test(value), kOne.negated_if(constraint.is_negated())});
  }
  if (constraint.is_negated()) return;
  add(compared);
  post_row(value, value);
}

bool TermReader::define_next() {
  if (!undefined_values_.empty()) {
    const Values& block = *undefined_values_.front();
    undefined_values_.pop_front();
    define_values(block);
  } else if (!undefined_terms_.empty()) {
    const Term term = undefined_terms_.front();
    undefined_terms_.pop_front();
    define(term);
  } else {
    return false;
  }
  return true;
}

void TermReader::define_values(const Values& block) {
  for (uint32_t i = 0; i < block.list.size(); ++i) row_.add(block.first + i, 1);
  post_row(1, 1);
  // A variable with no column of its own is this same sum, and the row comes out empty.
  add(block.term, -1);
  for (uint32_t i = 0; i < block.list.size(); ++i) row_.add(block.first + i, block.list[i]);
  post_row(0, 0);
}

void TermReader::define(Term term) {
  switch (store_[term].op) {
    case Op::And: return define_conjunction(term);
    case Op::Xor: return define_xor(term);
    case Op::AtMost:
    case Op::Equals: return define_comparison(term);
    case Op::Choice: return define_choice(term);
    case Op::Element: return define_element(term);
    case Op::Maximum:
      for (const Term argument : store_.arguments(term)) {
        add({{{1, term}, {-1, argument}}});
        post_row(0, kOpen);
      }
      return;
    default: return;
  }
}

void TermReader::define_conjunction(Term term) {
  const Bit all = bit(term);
  const std::span<const Term> arguments = store_.arguments(term);
  for (const Term argument : arguments) post_clause({~all, bit(argument)});
  row_.add(all, 1);
  for (const Term argument : arguments) row_.add(bit(~argument), 1);
  post_row(1, kOpen);
  if (arguments.size() == 2)
    hints_.disjunctions.push_back({~all, {bit(~arguments[0]), bit(~arguments[1])}});
}

void TermReader::define_xor(Term term) {
  if (store_[term].arity != 2) return;
  const Bit differ = bit(term);
  const Bit a = bit(store_.arguments(term)[0]);
  const Bit b = bit(store_.arguments(term)[1]);
  post_clause({~differ, a, b});
  post_clause({~differ, ~a, ~b});
  post_clause({differ, ~a, b});
  post_clause({differ, a, ~b});
}

void TermReader::post_implied(Bit condition, const ir::Linear& sum, Wide bound) {
  Wide greatest = sum.offset;
  for (const auto& [weight, term] : sum.addends)
    greatest += checked_multiply(weight, weight > 0 ? domains_.hi(term) : domains_.lo(term));
  if (greatest <= bound) return;
  add(sum);
  row_.add(condition, greatest - bound);
  post_row(kOpen, greatest);
}

void TermReader::define_comparison(Term term) {
  const Bit holds{columns_[term.node()]};
  const Term compared = store_.arguments(term)[0];
  const Wide value = store_[term].value;
  const bool is_equation = store_[term].op == Op::Equals;
  const Selector chosen = store_[compared].op == Op::Sum ? Selector() : selector(compared, false);
  if (chosen.values != nullptr) {
    row_.add(holds, -1);
    for (uint32_t i = 0; i < chosen.values->list.size(); ++i) {
      if (is_equation ? chosen.at(i) == value : chosen.at(i) <= value)
        row_.add(chosen.values->first + i, 1);
    }
    return post_row(0, 0);
  }
  post_implied(holds, {{{1, compared}}}, value);
  post_implied(holds.negated_if(!is_equation), {{{-1, compared}}},
               is_equation ? -value : -value - 1);
}

void TermReader::define_choice(Term term) {
  const std::span<const Term> arguments = store_.arguments(term);
  const Bit condition = bit(arguments[0]);
  for (const int64_t sign : {1, -1}) {
    const auto greatest = [&](Term t) {
      return sign > 0 ? Wide{store_.hi(t)} : -Wide{store_.lo(t)};
    };
    add(term, sign);
    row_.add(condition, -greatest(arguments[1]));
    row_.add(~condition, -greatest(arguments[2]));
    post_row(kOpen, 0);
    for (const size_t taken : {1, 2}) {
      const Term item = arguments[taken];
      if (store_.is_constant(item)) continue;
      const Wide least = sign > 0 ? Wide{store_.lo(item)} : -Wide{store_.hi(item)};
      add({{{sign, term}, {-sign, item}}});
      row_.add(condition.negated_if(taken == 1), least - greatest(arguments[3 - taken]));
      post_row(kOpen, 0);
    }
  }
}

void TermReader::define_element(Term term) {
  const Selector index = selector(store_.arguments(term)[0], true);
  if (index.values == nullptr) return;
  for (const bool is_upper : {false, true}) {
    row_.add(columns_[term.node()], 1);
    add_items(term, index, -1, is_upper);
    is_upper ? post_row(kOpen, 0) : post_row(0, kOpen);
  }
}

}  // namespace gsolve::relax
