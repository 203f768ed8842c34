#include "data/slice.hpp"

#include <algorithm>

#include "data/collections.hpp"
#include "data/compare.hpp"
#include "support/error.hpp"

namespace gsolve::data {
namespace {

using Kind = Value::Kind;

bool is_many(const Value& index) {
  return index.is(Kind::Wildcard) || index.is_set() || index.is(Kind::Array);
}

Dimension dimension_of(const Value& collection, size_t axis) {
  return collection.is(Kind::Array) ? collection.array().dimension(axis)
                                    : Dimension(length(collection));
}

size_t rank_of(const Value& collection) {
  return collection.is(Kind::Array) ? collection.array().rank() : 1;
}

/// A list or a set may itself be one of a dimension's keys.
bool is_many(const Value& index, const Dimension& dimension) {
  return is_many(index) &&
         (!dimension.is_keyed() || has_terms(index) || !dimension.position_of(index));
}

/// The indices that `index` stands for. An open end of a range is the dimension's own.
Elements members(const Value& index, const Dimension& dimension, const Budget& budget) {
  if (index.is(Kind::Wildcard)) return {dimension.index_set(), budget};
  if (!index.is(Kind::IntSet) || index.int_set().empty()) return {index, budget};
  const IntSet& wanted = index.int_set();
  if (wanted.min() != INT64_MIN && wanted.max() != INT64_MAX) return {index, budget};
  if (dimension.is_keyed()) throw Error("a range can only be an index among integers");
  const IntSet all = dimension.indices();
  // The end that is written is checked as any index is.
  if (!all.empty() && wanted.min() != INT64_MIN && wanted.min() < all.min())
    return {Value::of(IntSet(wanted.min(), wanted.min())), budget};
  if (!all.empty() && wanted.max() != INT64_MAX && wanted.max() > all.max())
    return {Value::of(IntSet(wanted.max(), wanted.max())), budget};
  return {Value::of(all.intersected(wanted)), budget};
}

}  // namespace

bool is_slice(const Value& collection, Values indices) {
  if (collection.is(Kind::Map) ||
      std::ranges::none_of(indices, [](const Value& index) { return is_many(index); }))
    return false;
  if (indices.size() != rank_of(collection)) {
    throw Error(cat("this array has ", counted(rank_of(collection), "dimension"),
                    ", but the slice has ", indices.size()));
  }
  for (size_t axis = 0; axis < indices.size(); ++axis) {
    if (is_many(indices[axis], dimension_of(collection, axis))) return true;
  }
  return false;
}

Value slice(const Value& collection, Values indices, const Budget& budget,
            const std::function<Value(Values)>& element) {
  std::vector<Elements> choices;
  std::vector<Dimension> kept;
  for (size_t axis = 0; axis < indices.size(); ++axis) {
    const Value& index = indices[axis];
    const Dimension whole = dimension_of(collection, axis);
    if (!is_many(index, whole)) {
      choices.emplace_back(Value::list({index}), budget);
      continue;
    }
    choices.push_back(members(index, whole, budget));
    kept.push_back(index.is(Kind::Wildcard) ? whole : Dimension(choices.back().size()));
  }
  budget.admit_elements(element_count(kept));
  // Reading a string by position would take its length for each character.
  const Elements characters(collection.is(Kind::String) ? collection : Value::list({}), budget);
  std::vector<Value> items(element_count(kept));
  std::vector<Value> at(indices.size());
  for (size_t i = 0; i < items.size(); ++i) {
    budget.poll();
    for (size_t axis = at.size(), rest = i; axis-- > 0; rest /= choices[axis].size())
      at[axis] = choices[axis][rest % choices[axis].size()];
    const auto character =
        at[0].is_int() ? Dimension(characters.size()).position_of(at[0].integer()) : std::nullopt;
    items[i] = character ? characters[*character] : element(at);
  }
  if (collection.is(Kind::String)) {
    std::string text;
    for (const Value& character : items) text += known_string(character);
    return Value::of(std::move(text));
  }
  if (kept.size() == 1 && kept[0].is_plain()) return Value::list(std::move(items));
  return Value::of(Array(std::move(items), std::move(kept)));
}

}  // namespace gsolve::data
