#include <algorithm>

#include "relax/term_reader.hpp"

namespace gsolve::relax {
namespace {

using ir::Op;
using ir::Term;

constexpr int64_t kMostValues = 1 << 16;

}  // namespace

TermReader::TermReader(const presolve::Domains& domains, const Definitions& definitions,
                       LinearModel& model, Hints& hints)
    : store_(domains.store()),
      domains_(domains),
      definitions_(definitions),
      model_(model),
      hints_(hints),
      columns_(domains.size()) {
  model_.add_column({ir::kFalse}, {0, 0});
}

Bit TermReader::Selector::test(Wide value) const {
  const std::vector<int64_t>& list = values->list;
  const Wide wanted = (value - offset) * sign;
  // Most domains have no holes.
  Wide at = wanted - list[0];
  if (at < 0 || at >= std::ssize(list) || list[static_cast<size_t>(at)] != wanted) {
    at = std::lower_bound(list.begin(), list.end(), wanted) - list.begin();
    if (at == std::ssize(list) || list[static_cast<size_t>(at)] != wanted) return kZero;
  }
  return {values->first + static_cast<Column>(at)};
}

const TermReader::Values* TermReader::values(Term integer, bool insists) {
  if (const auto found = values_.find(integer.code()); found != values_.end())
    return &found->second;
  if (!insists && !(store_[integer].op == Op::IntVar && definitions_.is_much_tested(integer)))
    return nullptr;
  const IntSet domain = domains_.values(integer);
  if (domain.size() > kMostValues) return nullptr;
  Values& block = values_[integer.code()] = {integer, model_.size(), domain.values()};
  for (const int64_t value : block.list) model_.add_column({integer, true, value}, {0, 1});
  if (block.list.size() == 1) hints_.equal_bits.push_back({{block.first}, kOne});
  size_ += block.list.size();
  undefined_values_.push_back(&block);
  return &block;
}

TermReader::Selector TermReader::selector(Term integer, bool insists) {
  if (const auto found = selectors_.find(integer.code()); found != selectors_.end())
    return found->second;
  const ir::Linear linear = definitions_.expand({{{1, integer}}});
  Selector result;
  if (linear.addends.size() == 1 && magnitude(linear.addends[0].weight) == 1) {
    const auto [sign, base] = linear.addends[0];
    // A much wider variable would bring columns that the term can never take.
    if (domains_.values(base).size() / 2 <= domains_.values(integer).size())
      result = {values(base, insists), sign, linear.offset};
  }
  if (result.values == nullptr && insists) result = {values(integer, true)};
  if (result.values != nullptr) selectors_[integer.code()] = result;
  return result;
}

std::pair<Column, Column> TermReader::siblings(Term term) {
  if (store_[term].op != Op::Equals || term.is_negated()) return {};
  const Values* block = selector(store_.arguments(term)[0], false).values;
  if (block == nullptr) return {};
  return {block->first, block->first + block->list.size()};
}

Column TermReader::column(Term term) {
  Column& known = columns_[term.node()];
  if (known == 0) {
    const bool is_bit = store_.is_boolean(term);
    known = model_.add_column({term},
                              is_bit ? Range{0, 1} : Range{domains_.lo(term), domains_.hi(term)});
    if (is_bit && domains_.is_fixed(term))
      hints_.equal_bits.push_back({{known}, kZero.negated_if(domains_.is_true(term))});
    undefined_terms_.push_back(term);
  }
  return known;
}

Bit TermReader::bit(Term boolean) {
  const Term term = boolean.positive();
  if (term == ir::kFalse) return kZero.negated_if(boolean.is_negated());
  if (store_[term].op == Op::Equals && columns_[term.node()] == 0) {
    const Term tested = store_.arguments(term)[0];
    const bool is_long_sum = store_[tested].op == Op::Sum && store_[tested].arity > 1;
    if (const Selector chosen = is_long_sum ? Selector() : selector(tested, false); chosen.values)
      return chosen.test(store_[term].value).negated_if(boolean.is_negated());
  }
  return {column(term), boolean.is_negated()};
}

std::vector<Bit> TermReader::tests(Term integer, uint32_t count) {
  const Selector chosen = selector(integer, true);
  if (chosen.values == nullptr) throw_overflow();
  std::vector<Bit> bits(count);
  for (uint32_t value = 1; value <= count; ++value) bits[value - 1] = chosen.test(value);
  return bits;
}

void TermReader::add(ir::Linear linear) {
  linear = definitions_.expand(std::move(linear));
  row_.add_constant(linear.offset);
  for (const auto& [weight, term] : linear.addends) add_leaf(term, weight);
}

void TermReader::add_leaf(Term term, int64_t weight) {
  if (store_.is_boolean(term)) return row_.add(bit(term), weight);
  const std::span<const Term> arguments = store_.arguments(term);
  if (store_[term].op == Op::Element &&
      std::all_of(arguments.begin() + 1, arguments.end(),
                  [this](Term item) { return store_.is_constant(item); })) {
    if (const Selector index = selector(arguments[0], true); index.values != nullptr)
      return add_items(term, index, weight, false);
  }
  const Values* block =
      store_[term].op == Op::IntVar && columns_[term.node()] == 0 ? values(term, false) : nullptr;
  if (block == nullptr) return row_.add(column(term), weight);
  for (uint32_t i = 0; i < block->list.size(); ++i)
    row_.add(block->first + i, checked_multiply(weight, block->list[i]));
}

void TermReader::add_items(Term element, const Selector& index, Wide weight, bool takes_greatest) {
  const std::span<const Term> items = store_.arguments(element).subspan(1);
  for (uint32_t i = 0; i < index.values->list.size(); ++i) {
    const Wide position =
        std::clamp<Wide>(index.at(i) - store_[element].value, 0, items.size() - 1);
    const Term item = items[static_cast<size_t>(position)];
    row_.add(index.values->first + i,
             narrow(weight * (takes_greatest ? store_.hi(item) : store_.lo(item))));
  }
}

}  // namespace gsolve::relax
