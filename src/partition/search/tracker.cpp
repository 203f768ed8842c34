#include "partition/search/tracker.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "ir/valuation.hpp"

namespace gsolve::partition {

using ir::Op;
using ir::Term;

namespace {

int64_t plus_product(int64_t total, int64_t weight, Wide value) {
  return static_cast<int64_t>(static_cast<uint64_t>(total) +
                              static_cast<uint64_t>(weight) * static_cast<uint64_t>(value));
}

}  // namespace

Tracker::Tracker(const Reading& reading)
    : store_(reading.projection.store),
      rules_(reading.residue.rules),
      cost_(reading.residue.cost),
      values_(store_.size()),
      totals_(store_.size()),
      scales_(store_.size(), 1),
      is_due_(store_.size()),
      users_(store_.size()),
      rules_at_(store_.size(),
                [this](auto add) {
                  for (uint32_t rule = 0; rule < rules_.size(); ++rule)
                    add(rules_[rule].node(), rule);
                }),
      breaches_(rules_.size()),
      prices_(rules_.size()) {
  std::vector<bool> is_used(store_.size());
  is_used[cost_.node()] = true;
  for (const Term rule : rules_) is_used[rule.node()] = true;
  for (uint32_t node = store_.size(); node-- > 0;) {
    for (const Term argument : store_.arguments(Term::of_node(node))) {
      if (is_used[node]) is_used[argument.node()] = true;
    }
  }
  for (uint32_t node = 0; node < store_.size(); ++node) {
    const Term term = Term::of_node(node);
    values_[node] = store_.lo(term);
    if (!is_used[node] || store_[term].arity == 0) continue;
    const std::span<const Term> arguments = store_.arguments(term);
    for (size_t i = 0; i < arguments.size(); ++i) {
      const int64_t weight = store_[term].op == Op::Sum ? store_.weights(term)[i] : 1;
      totals_[node] = plus_product(totals_[node], weight, value(arguments[i]));
      if (!store_.is_constant(arguments[i]))
        users_[arguments[i].node()].push_back(
            {node, plus_product(0, weight, arguments[i].is_negated() ? -1 : 1)});
    }
    values_[node] = evaluate(node);
  }
  find_scales(is_used, reading.instance.size);
  for (uint32_t rule = 0; rule < rules_.size(); ++rule) set_breach(rule, breach_of(rules_[rule]));
}

void Tracker::find_scales(const std::vector<bool>& is_used, Vertex size) {
  for (uint32_t node = size + 1; node < store_.size(); ++node) {
    const Term term = Term::of_node(node);
    if (!is_used[node] || store_.is_boolean(term)) continue;
    const Op op = store_[term].op;
    double sum = 0;
    double count = 0;
    for (size_t i = 0; i < store_[term].arity && (op == Op::Sum || op == Op::Maximum); ++i) {
      const Term argument = store_.arguments(term)[i];
      if (store_.is_constant(argument)) continue;
      sum += scales_[argument.node()] *
             (op == Op::Sum ? std::abs(static_cast<double>(store_.weights(term)[i])) : 1);
      ++count;
    }
    const auto range = static_cast<double>(Wide{store_.hi(term)} - store_.lo(term));
    scales_[node] = std::max(count > 0 ? sum / count : range / 8, 1.0);
  }
}

int64_t Tracker::evaluate(uint32_t node) const {
  const ir::Node& own = store_[Term::of_node(node)];
  switch (own.op) {
    case Op::Sum: return plus_product(totals_[node], 1, own.value);
    case Op::And: return totals_[node] == own.arity ? 1 : 0;
    case Op::Xor: return totals_[node] % 2;
    case Op::AtMost: return totals_[node] <= own.value ? 1 : 0;
    case Op::Equals: return totals_[node] == own.value ? 1 : 0;
    default: return ir::evaluate(store_, Term::of_node(node), values_);
  }
}

void Tracker::set(Term variable, int64_t value) {
  const uint32_t node = variable.node();
  trail_.push_back({node, values_[node], 0});
  pass_on(node, value);
  if (!rules_at_[node].empty() && std::exchange(is_due_[node], 1) == 0) due_.push(node);
}

void Tracker::pass_on(uint32_t node, int64_t value) {
  const Wide change = Wide{value} - std::exchange(values_[node], value);
  if (change == 0) return;
  for (const auto [user, weight] : users_[node]) {
    if (std::exchange(is_due_[user], 1) == 0) {
      trail_.push_back({user, values_[user], totals_[user]});
      due_.push(user);
    }
    totals_[user] = plus_product(totals_[user], weight, change);
  }
}

void Tracker::update() {
  while (!due_.empty()) {
    const uint32_t node = due_.top();
    due_.pop();
    is_due_[node] = 0;
    ++work_;
    pass_on(node, evaluate(node));
    for (const uint32_t rule : rules_at_[node]) {
      old_breaches_.emplace_back(rule, breaches_[rule]);
      set_breach(rule, breach_of(rules_[rule]));
    }
  }
}

double Tracker::breach_of(Term rule) const {
  if (value(rule) == 1) return 0;
  const Op op = store_[rule].op;
  if (op != Op::AtMost && (op != Op::Equals || rule.is_negated())) return 1;
  const Wide distance = magnitude(Wide{totals_[rule.node()]} - store_[rule].value);
  return static_cast<double>(distance + (rule.is_negated() ? 1 : 0)) /
         scales_[store_.arguments(rule)[0].node()];
}

void Tracker::set_breach(uint32_t rule, double breach) {
  const double old = std::exchange(breaches_[rule], breach);
  broken_ += (breach > 0 ? 1 : 0) - (old > 0 ? 1 : 0);
  penalty_ = broken_ == 0 ? 0 : penalty_ + prices_[rule] * (breach - old);
}

void Tracker::set_price(uint32_t rule, double price) {
  penalty_ += (price - std::exchange(prices_[rule], price)) * breaches_[rule];
}

void Tracker::commit() {
  update();
  trail_.clear();
  old_breaches_.clear();
}

void Tracker::undo() {
  for (; !due_.empty(); due_.pop()) is_due_[due_.top()] = 0;
  for (const auto [node, value, total] : std::views::reverse(trail_))
    values_[node] = value, totals_[node] = total;
  for (const auto& [rule, breach] : std::views::reverse(old_breaches_)) set_breach(rule, breach);
  commit();
}

}  // namespace gsolve::partition
