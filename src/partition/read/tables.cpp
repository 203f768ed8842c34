#include "partition/read/tables.hpp"

#include <algorithm>
#include <numeric>

#include "ir/valuation.hpp"
#include "support/stack.hpp"

namespace gsolve::partition {

using ir::Term;

Tables::Tables(const Projection& projection, Vertex size, Label labels, const Context& context)
    : store_(projection.store),
      labels_(labels),
      supports_(store_.size(), {kNone, kNone}),
      numbers_(store_.size(), kNone),
      values_(store_.size()),
      steps_left_(static_cast<int64_t>(context.params->partition_reading_steps)) {
  std::vector<int64_t>& identity = tables_.emplace_back(labels);
  std::iota(identity.begin(), identity.end(), 0);
  for (Vertex vertex = 0; vertex < size; ++vertex) {
    supports_[Projection::label_of(vertex).node()].first = vertex;
    numbers_[Projection::label_of(vertex).node()] = 0;
  }
  for (uint32_t node = size + 1; node < store_.size(); ++node) {
    const Term term = Term::of_node(node);
    Pair& own = supports_[node];
    if (store_[term].arity == 0 && !store_.is_constant(term)) own = kTooMany;
    for (const Term argument : store_.arguments(term)) {
      const Pair other = supports_[argument.node()];
      if (other == kTooMany) own = kTooMany;
      for (const Vertex vertex : {other.first, other.second}) {
        if (own == kTooMany || vertex == kNone || vertex == own.first || vertex == own.second)
          continue;
        own = own.second != kNone ? kTooMany
                                  : Pair{std::min(own.first, vertex), std::max(own.first, vertex)};
      }
    }
  }
}

std::optional<Tables::Entry> Tables::of(Term node) {
  const uint32_t number = supports_[node.node()] != kTooMany ? number_of(node) : kNone;
  if (number == kNone) return {};
  return Entry{supports_[node.node()], number, tables_[number]};
}

uint32_t Tables::number_of(Term node) {
  if (numbers_[node.node()] != kNone || steps_left_ < 0) return numbers_[node.node()];
  guard_stack();
  const Pair own = supports_[node.node()];
  std::vector<int64_t> form{static_cast<int64_t>(store_[node].op), store_[node].value};
  if (store_[node].op == ir::Op::Sum) std::ranges::copy(store_.weights(node), back_inserter(form));
  for (const Term argument : store_.arguments(node)) {
    const uint32_t number = number_of(argument.positive());
    if (number == kNone) return kNone;
    const bool is_of_first = supports_[argument.node()].first == own.first;
    form.push_back(4 * int64_t{number} + (is_of_first ? 2 : 0) + (argument.is_negated() ? 1 : 0));
  }
  const auto [known, is_new] = by_form_.try_emplace(std::move(form), tables_.size());
  if (is_new) tables_.push_back(tabulate(node));
  return numbers_[node.node()] = known->second;
}

std::vector<int64_t> Tables::tabulate(Term node) {
  const Pair own = supports_[node.node()];
  const size_t width = own.second != kNone ? labels_ : 1;
  std::vector<int64_t> cells((own.first != kNone ? labels_ : 1) * width);
  steps_left_ -= std::ssize(cells) * (4 + store_[node].arity);
  for (size_t cell = 0; cell < cells.size(); ++cell) {
    for (const Term argument : store_.arguments(node)) {
      const Pair part = supports_[argument.node()];
      values_[argument.node()] =
          tables_[numbers_[argument.node()]][part == own               ? cell
                                             : part.first == kNone     ? 0
                                             : part.first == own.first ? cell / width
                                                                       : cell % width];
    }
    cells[cell] = ir::evaluate(store_, node, values_);
  }
  return cells;
}

}  // namespace gsolve::partition
