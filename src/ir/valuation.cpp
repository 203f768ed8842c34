#include "ir/valuation.hpp"

#include <algorithm>
#include <utility>

#include "ir/usage.hpp"

namespace gsolve::ir {
namespace {

template <typename Value>
bool stays_within_limit(std::span<const Term> arguments, Value value) {
  std::vector<std::pair<Wide, Wide>> changes;
  for (size_t i = 1; i < arguments.size(); i += kTermsOfActivity) {
    const Wide start = value(arguments[i]);
    const Wide need = value(arguments[i + 2]);
    changes.emplace_back(start, need);
    changes.emplace_back(start + value(arguments[i + 1]), -need);
  }
  // At one time, the ends come first.
  std::sort(changes.begin(), changes.end());
  Wide load = 0;
  return std::ranges::all_of(
      changes, [&](const auto& change) { return (load += change.second) <= value(arguments[0]); });
}

}  // namespace

Valuation::Valuation(const TermStore& store, std::vector<int64_t> values)
    : values_(std::move(values)) {
  for (uint32_t node = 0; node < values_.size(); ++node) {
    const Term term = Term::of_node(node);
    values_[node] = evaluate(store, term, values_);
    const auto is_lost = [this](Term argument) { return has_overflowed(argument); };
    const bool fits = store.may_equal(term, values_[node]);
    if ((!fits && store.may_overflow(term)) ||
        (has_overflow() && std::ranges::any_of(store.arguments(term), is_lost))) {
      overflowed_.resize(values_.size());
      overflowed_[node] = true;
    } else if (!fits) {
      respects_domains_ = false;
    }
  }
}

int64_t evaluate(const TermStore& store, Term term, std::span<const int64_t> values) {
  const Node& node = store[term];
  const std::span<const Term> arguments = store.arguments(term);
  const auto value = [values](Term argument) {
    return argument.is_negated() ? 1 - values[argument.node()] : values[argument.node()];
  };
  const auto at = [&](size_t i) { return Wide{value(arguments[i])}; };
  switch (node.op) {
    case Op::False: return 0;
    case Op::Constant: return node.value;
    case Op::BoolVar:
    case Op::IntVar: return values[term.node()];
    case Op::And: return std::all_of(arguments.begin(), arguments.end(), value) ? 1 : 0;
    case Op::Xor: return std::count_if(arguments.begin(), arguments.end(), value) % 2;
    case Op::AtMost: return at(0) <= node.value ? 1 : 0;
    case Op::Equals: return at(0) == node.value ? 1 : 0;
    case Op::Table: {
      const Table& table = store.table(term);
      for (size_t row = 0; row < table.rows(); ++row) {
        if (std::ranges::equal(arguments, table.row(row), {}, value)) return 1;
      }
      return 0;
    }
    case Op::Cumulative: return stays_within_limit(arguments, value) ? 1 : 0;
    case Op::Sum: {
      Wide total = node.value;
      for (size_t i = 0; i < arguments.size(); ++i) total += store.weights(term)[i] * at(i);
      return saturate(total);
    }
    case Op::Product: return saturate(at(0) * at(1));
    case Op::Quotient: return saturate(at(1) == 0 ? 0 : at(0) / at(1));
    case Op::Remainder: return saturate(at(1) == 0 ? at(0) : at(0) % at(1));
    case Op::Maximum: return value(std::ranges::max(arguments, {}, value));
    case Op::Choice: return value(arguments[at(0) != 0 ? 1 : 2]);
    case Op::Element:
      return value(
          arguments[1 + saturate(std::clamp<Wide>(at(0) - node.value, 0, node.arity - 2))]);
  }
  return 0;
}

bool holds_on_constants(const TermStore& store, Term term) {
  return stays_within_limit(store.arguments(term), [&](Term t) { return store.lo(t); });
}

bool satisfies(const Valuation& valuation, const Subgraph& subgraph) {
  const auto is_in = [&](uint32_t vertex) { return valuation[subgraph.vertices[vertex]] == 1; };
  Chosen chosen{subgraph, valuation};
  for (uint32_t vertex = 0; vertex < subgraph.vertices.size(); ++vertex) {
    if (is_in(vertex)) chosen.vertices.push_back(vertex);
  }
  for (const Edge& edge : subgraph.edges) {
    const bool has_ends = is_in(edge.from) && is_in(edge.to);
    if (subgraph.induced ? !has_ends : valuation[edge.chosen] == 0) continue;
    if (!has_ends || (edge.from == edge.to && !subgraph.shape->allows_loops)) return false;
    chosen.edges.push_back(edge);
  }
  for (uint32_t from = 0; from < subgraph.successors.size(); ++from) {
    const int64_t to = valuation[subgraph.successors[from]];
    if (to >= 1 && to <= std::ssize(subgraph.vertices) && to != from + 1)
      chosen.edges.push_back({from, static_cast<uint32_t>(to - 1), kTrue});
  }
  return subgraph.shape->holds(chosen);
}

bool satisfies(const Valuation& valuation, const Problem& problem) {
  if (valuation.has_overflow()) {
    const Usage usage(problem);
    for (uint32_t node = 0; node < problem.store.size(); ++node) {
      if (usage.count[node] > 0 && valuation.has_overflowed(Term::of_node(node))) return false;
    }
  }
  return valuation.respects_domains() &&
         std::ranges::all_of(problem.constraints,
                             [&](const Constraint& c) { return valuation[c.term] == 1; }) &&
         std::ranges::all_of(problem.subgraphs,
                             [&](const Subgraph& s) { return satisfies(valuation, s); });
}

}  // namespace gsolve::ir
