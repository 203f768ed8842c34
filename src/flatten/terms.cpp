#include "flatten/terms.hpp"

#include <algorithm>
#include <unordered_map>

#include "data/collections.hpp"
#include "data/compare.hpp"
#include "data/format.hpp"
#include "data/map.hpp"
#include "data/slice.hpp"
#include "flatten/decimals.hpp"
#include "ir/linear.hpp"
#include "ir/logic.hpp"
#include "ir/nonlinear.hpp"
#include "support/error.hpp"
#include "support/walk.hpp"

namespace gsolve::flatten {
namespace {

using Kind = Value::Kind;
using Selector = std::function<ir::Term(const std::vector<ir::Term>&)>;

/// The one of `options` that `selector` picks. It has a value only if `defined` holds.
Value select(Runtime& runtime, Values options, const Selector& selector, ir::Term defined) {
  const Value& model = options[0];
  if (model.is_tuple() || model.is(Kind::Array)) {
    const Walk walk(options.size() * length(model));
    std::vector<Value> parts(length(model));
    for (const Value& option : options) {
      if (option.is_tuple() != model.is_tuple() || !option.is_collection() ||
          length(option) != length(model) ||
          (option.is(Kind::Array) && model.is(Kind::Array) &&
           describe_indices(option.array()) != describe_indices(model.array()))) {
        throw Error(cat("a decision variable cannot choose between ", describe(model), " and ",
                        describe(option)));
      }
    }
    for (size_t i = 0; i < parts.size(); ++i) {
      std::vector<Value> column;
      for (const Value& option : options) column.push_back(Elements(option, runtime.budget)[i]);
      parts[i] = select(runtime, column, selector, defined);
    }
    return model.is_tuple() ? Value::tuple(parts) : Value::of(model.array().with_items(parts));
  }
  if (std::ranges::any_of(options, &Value::is_scaled)) {
    const int places = most_places(options);
    return from_units(select(runtime, in_units(runtime, options, places), selector, defined),
                      places);
  }
  std::vector<ir::Term> terms;
  std::vector<ir::Term> lacks;
  EnumId type = model.enum_id();
  for (const Value& option : options) {
    const Partial partial = to_partial(runtime, option);
    terms.push_back(partial.term);
    lacks.push_back(~partial.defined);
    if (option.enum_id() != type) type = 0;
  }
  // Put as what must not be picked, that leaves holes in an index's domain and no constraint.
  return Value::of({selector(terms), ir::both(runtime.store(), defined, ~selector(lacks))}, type);
}

/// Indexes `items`, which span the dimensions from `axis` on, one dimension at a time.
Value index_axes(Runtime& runtime, Values items, const std::vector<Dimension>& dimensions,
                 Values indices, size_t axis) {
  if (axis == dimensions.size()) return items[0];
  const Dimension& dimension = dimensions[axis];
  const size_t stride = items.size() / dimension.size();
  const auto slice = [&](size_t position) {
    return index_axes(runtime, items.subspan(position * stride, stride), dimensions, indices,
                      axis + 1);
  };
  if (!indices[axis].is_term()) return slice(dimension.position_of(indices[axis]).value_or(0));

  ir::TermStore& store = runtime.store();
  const Partial index = to_partial(runtime, indices[axis]);
  const IntSet valid = dimension.indices();
  ir::Term position = index.term;
  if (!valid.is_range()) {
    ir::Linear rank{{}, Wide{valid.min()} - 1};
    for (const int64_t v : valid.values())
      rank.addends.push_back({1, ir::at_least(store, index.term, v)});
    position = ir::sum(store, std::move(rank));
  }
  std::vector<Value> options;
  options.reserve(dimension.size());
  for (size_t i = 0; i < dimension.size(); ++i) options.push_back(slice(i));
  runtime.budget.poll();
  return select(
      runtime, options,
      [&](const auto& terms) { return ir::element(store, position, valid.min(), terms); },
      ir::both(store, index.defined, ir::member(store, index.term, valid)));
}

[[noreturn]] void throw_missing(Runtime& runtime, const Value& collection, Values indices) {
  std::vector<std::string> parts;
  for (const Value& index : indices) parts.push_back(to_dzn(index, runtime.enums));
  const std::string index = code(join(parts, ", "));
  if (collection.is(Kind::Map)) throw Error(cat("the map has no key ", index));
  throw Error(cat("the index ", index, " is out of range ",
                  collection.is(Kind::Array) ? describe_indices(collection.array())
                                             : cat("[1..", length(collection), "]")));
}

class Substitution {
 public:
  explicit Substitution(Runtime& runtime) : runtime_(runtime) {}

  Value operator()(const Value& value) {
    if (value.is_term()) {
      const auto [term, defined] = value.partial();
      if (defined != ir::kTrue && runtime_.value_of(defined) == 0) return {};
      const auto known = runtime_.value_of(term);
      return known ? from_units(Value::of(*known, value.enum_id()), value.places()) : value;
    }
    if (value.kind() < Kind::Tuple || value.is_set()) return value;
    const Walk walk(length(value));
    runtime_.budget.poll();
    if (value.is(Kind::Map)) return copy_map(value.map());
    std::vector<Value> items;
    items.reserve(length(value));
    for (const Value& item : Elements(value, runtime_.budget)) items.push_back((*this)(item));
    return value.is_tuple() ? Value::tuple(items)
                            : Value::of(value.array().with_items(std::move(items)));
  }

 private:
  Value copy_map(const Map& map) {
    const auto [entry, is_new] = maps_.try_emplace(&map);
    if (!is_new) return entry->second;
    Value copy = entry->second = Value::of(Map(map.entries().size()));
    for (const auto& [key, item] : map.entries()) copy.map().put(key, (*this)(item));
    return copy;
  }

  Runtime& runtime_;
  std::unordered_map<const Map*, Value> maps_;
};

}  // namespace

Partial to_partial(Runtime& runtime, const Value& value) {
  if (value.is_term() && !value.is_scaled()) return value.partial();
  if (!value.is_int())
    throw_expected(value.is_scaled() ? "an integer" : "an integer or a decision variable", value);
  return {runtime.store().constant(value.integer())};
}

bool known_truth(const Value& value) {
  if (!value.is_int() || (value.integer() & ~1) != 0) throw_expected("true or false", value);
  return value.integer() == 1;
}

ir::Term to_condition(Runtime& runtime, const Value& value) {
  if (!value.is_term() || value.is_scaled()) {
    if (!value.is_int() || (value.integer() & ~1) != 0) throw_expected("a constraint", value);
    return ir::kFalse.negated_if(value.integer() == 1);
  }
  ir::TermStore& store = runtime.store();
  auto [term, defined] = value.partial();
  if (!store.is_boolean(term)) {
    if (store.lo(term) < 0 || store.hi(term) > 1) {
      throw Error(cat("expected a constraint or a 0/1 term, found a term with values in ",
                      store.lo(term), "..", store.hi(term)))
          .note("compare it with something, as in `x #> 0`");
    }
    term = ir::at_least(store, term, 1);
  }
  return defined == ir::kTrue ? term : ir::both(store, term, defined);
}

Operands to_operands(Runtime& runtime, Values values) {
  Operands operands;
  operands.terms.reserve(values.size());
  std::vector<ir::Term> conditions;
  for (const Value& value : values) {
    const Partial partial = to_partial(runtime, value);
    operands.terms.push_back(partial.term);
    if (partial.defined != ir::kTrue) conditions.push_back(partial.defined);
  }
  operands.defined = ir::all_of(runtime.store(), std::move(conditions));
  return operands;
}

Value term_result(Runtime& runtime, ir::Term term, bool is_known) {
  return is_known ? Value::of(runtime.store().lo(term)) : Value::of(term);
}

Value choose_value(Runtime& runtime, ir::Term condition, const Value& if_true,
                   const Value& if_false) {
  const Value options[] = {if_true, if_false};
  return select(
      runtime, options,
      [&](const auto& terms) { return ir::choose(runtime.store(), condition, terms[0], terms[1]); },
      ir::kTrue);
}

Value index_value(Runtime& runtime, const Value& collection, Values indices) {
  if (is_slice(collection, indices)) {
    return slice(collection, indices, runtime.budget,
                 [&](Values element) { return index_value(runtime, collection, element); });
  }
  const bool is_keyed =
      collection.is(Kind::Map) || (collection.is(Kind::Array) && collection.array().is_keyed());
  if (is_keyed || std::none_of(indices.begin(), indices.end(), data::has_terms)) {
    if (auto found = find_element(collection, indices)) return std::move(*found);
    throw_missing(runtime, collection, indices);
  }
  if (indices.size() == 1 && indices[0].is(Kind::Tuple)) indices = indices[0].parts();
  const Elements items(collection, runtime.budget);
  const std::vector<Dimension> dimensions = collection.is(Kind::Array)
                                                ? collection.array().dimensions()
                                                : std::vector{Dimension(items.size())};
  if (indices.size() != dimensions.size()) {
    throw Error(cat("this array has ", counted(dimensions.size(), "dimension"),
                    ", but the index has ", indices.size()));
  }
  for (size_t axis = 0; axis < indices.size(); ++axis) {
    const bool is_open = indices[axis].is_term() && !dimensions[axis].is_keyed();
    if (!is_open && !dimensions[axis].position_of(indices[axis])) {
      throw_missing(runtime, collection, indices);
    }
  }
  if (items.size() == 0) return Value::of(Partial{ir::kFalse, ir::kFalse});
  return index_axes(runtime, items.items(), dimensions, indices, 0);
}

Value substitute(Runtime& runtime, const Value& value) { return Substitution(runtime)(value); }

}  // namespace gsolve::flatten
