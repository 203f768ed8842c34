#include "encode/cardinality.hpp"

#include <algorithm>
#include <cmath>

namespace gsolve::encode {
namespace {

constexpr size_t kMostSubsets = 40;

bool has_few_subsets(size_t size, size_t chosen) {
  size_t count = 1;
  for (size_t i = 0; i < std::min(chosen, size - chosen) && count <= kMostSubsets; ++i) {
    count = count * (size - i) / (i + 1);
  }
  return count <= kMostSubsets;
}

/// Adds `clause` with the negations of each subset of `count` of the literals.
void forbid_subsets(Formula& formula, Lits lits, size_t count, std::vector<Lit>& clause) {
  if (count == 0) return formula.add(clause);
  for (size_t i = 0; i + count <= lits.size(); ++i) {
    clause.push_back(~lits[i]);
    forbid_subsets(formula, lits.subspan(i + 1), count - 1, clause);
    clause.pop_back();
  }
}

}  // namespace

void at_most_one(Formula& formula, Lits lits, Lit guard) {
  if (lits.size() <= formula.params().most_pairwise) {
    for (size_t i = 0; i < lits.size(); ++i) {
      for (size_t j = 0; j < i; ++j) formula.add({~guard, ~lits[j], ~lits[i]});
    }
    return;
  }
  // Chen's product encoding (2010): lay them out in a square, and allow one row and one column.
  const auto width = static_cast<size_t>(std::ceil(std::sqrt(lits.size())));
  const std::vector<Lit> rows = formula.fresh((lits.size() + width - 1) / width);
  const std::vector<Lit> columns = formula.fresh(width);
  for (size_t i = 0; i < lits.size(); ++i) {
    formula.add({~lits[i], rows[i / width]});
    formula.add({~lits[i], columns[i % width]});
  }
  at_most_one(formula, rows, guard);
  at_most_one(formula, columns, guard);
}

bool at_most_without_counter(Formula& formula, Lits lits, int64_t bound, Lit guard) {
  if (bound >= std::ssize(lits)) return true;
  if (bound < 0) {
    formula.add({~guard});
  } else if (bound == 0) {
    for (const Lit lit : lits) formula.add({~guard, ~lit});
  } else if (bound + 1 == std::ssize(lits)) {
    formula.add(sat::negated(lits), {~guard});
  } else if (bound == 1) {
    at_most_one(formula, lits, guard);
  } else if (has_few_subsets(lits.size(), bound + 1)) {
    std::vector<Lit> clause;
    clause.reserve(bound + 2);
    clause.push_back(~guard);
    forbid_subsets(formula, lits, bound + 1, clause);
  } else {
    return false;
  }
  return true;
}

Totalizer::Totalizer(Lits inputs) : size_(inputs.size()) {
  if (size_ == 1) {
    outputs_ = {inputs[0]};
    return;
  }
  left_ = std::make_unique<Totalizer>(inputs.first(size_ / 2));
  right_ = std::make_unique<Totalizer>(inputs.subspan(size_ / 2));
}

Lit Totalizer::implied_by_at_least(Formula& formula, size_t count) {
  grow(formula, count, true);
  return output(count);
}

Lit Totalizer::implying_at_least(Formula& formula, size_t count) {
  grow(formula, count, false);
  return output(count);
}

Lit Totalizer::output(size_t count) const {
  return count == 0 ? kTrue : count > size_ ? kFalse : outputs_[count - 1];
}

void Totalizer::grow(Formula& formula, size_t count, bool upward) {
  count = std::min(count, size_);
  size_t& counted = upward ? counted_upward_ : counted_downward_;
  if (size_ == 1 || count <= counted) return;
  left_->grow(formula, count, upward);
  right_->grow(formula, count, upward);
  while (outputs_.size() < count) outputs_.push_back(formula.fresh());
  for (; counted < count; ++counted) {
    const Lit out = outputs_[counted];
    const size_t total = upward ? counted + 1 : counted;
    for (size_t i = total - std::min(total, right_->size_); i <= std::min(total, left_->size_);
         ++i) {
      if (upward) {
        formula.add({~left_->output(i), ~right_->output(total - i), out});
      } else {
        formula.add({left_->output(i + 1), right_->output(total - i + 1), ~out});
      }
    }
  }
}

}  // namespace gsolve::encode
