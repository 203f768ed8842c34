#include "cp/rows.hpp"

#include <algorithm>

namespace gsolve::cp {

uint32_t Rows::add(std::vector<Term> terms) {
  has_work();
  const auto row = static_cast<uint32_t>(rows_.size());
  Total& total = totals_.emplace_back();
  for (Term& term : terms) {
    term.span = term.weight * (int64_t{trail_.hi(term.side)} - trail_.lo(term.side));
    total.least += term.weight * trail_.lo(term.side);
    uses_.add(term.side, {term.weight, row});
  }
  std::ranges::stable_sort(terms, std::greater(), &Term::span);
  rows_.push_back({std::move(terms), {}});
  return row;
}

void Rows::limit(uint32_t row, int64_t most, Atom guard) {
  rows_[row].limits.push_back(static_cast<uint32_t>(limits_.size()));
  limits_.push_back({row, most, guard});
  if (!trail_.is_true(guard)) uses_.add(guard.side, {0, row});
  const int64_t widest = rows_[row].terms.empty() ? 0 : rows_[row].terms[0].span;
  totals_[row].calm = std::min(totals_[row].calm, most - widest);
  wake(row);
}

inline void Rows::wake(uint32_t row) {
  Total& total = totals_[row];
  if (total.least <= total.calm || total.is_waiting) return;
  total.is_waiting = true;
  waiting_.push_back(row);
}

bool Rows::has_work() {
  for (; absorbed_ < trail_.size(); ++absorbed_) {
    const Event& event = trail_[absorbed_];
    const int64_t rise = int64_t{event.after} - event.before;
    const std::span<const Use> uses = uses_[event.side];
    steps_ += 2 * uses.size();
    for (const auto [weight, row] : uses) {
      totals_[row].least += weight * rise;
      wake(row);
    }
  }
  return !waiting_.empty();
}

void Rows::backtrack(uint32_t size) {
  for (; absorbed_ > size; --absorbed_) {
    const Event& event = trail_[absorbed_ - 1];
    const int64_t rise = int64_t{event.after} - event.before;
    for (const auto [weight, row] : uses_[event.side]) totals_[row].least -= weight * rise;
  }
  for (const uint32_t row : waiting_) totals_[row].is_waiting = false;
  waiting_.clear();
}

void Rows::prune_limits(Row& row) {
  int64_t tightest = INT64_MAX;
  for (const uint32_t limit : row.limits) {
    if (trail_.is_true(limits_[limit].guard)) tightest = std::min(tightest, limits_[limit].most);
  }
  std::erase_if(row.limits, [&](uint32_t limit) {
    return limits_[limit].most > tightest || trail_.is_false(limits_[limit].guard);
  });
}

bool Rows::propagate_one() {
  constexpr uint64_t kStepsOfRow = 8;
  const uint32_t number = waiting_.front();
  waiting_.pop_front();
  totals_[number].is_waiting = false;
  Row& row = rows_[number];
  if (trail_.level() == 0) prune_limits(row);
  steps_ += kStepsOfRow + row.limits.size();
  int64_t slack = INT64_MAX;
  uint32_t tightest = 0;
  for (const uint32_t index : row.limits) {
    const Limit& limit = limits_[index];
    const int64_t room = limit.most - totals_[number].least;
    if (room < 0) {
      if (!trail_.set(~limit.guard, Reason{Reason::Kind::Row, index, kOfGuard})) return false;
    } else if (room < slack && trail_.is_true(limit.guard)) {
      slack = room;
      tightest = index;
    }
  }
  int32_t place = 0;
  for (; place < std::ssize(row.terms) && row.terms[place].span > slack; ++place) {
    const Term& term = row.terms[place];
    const int64_t lo = trail_.lo(term.side);
    if (term.weight * (trail_.hi(term.side) - lo) <= slack) continue;
    if (!trail_.set(at_most({term.side}, lo + slack / term.weight),
                    Reason{Reason::Kind::Row, tightest, place}))
      return false;
  }
  steps_ += place;
  return true;
}

std::optional<Link> Rows::link(const Query& query, std::vector<Atom>& because) const {
  if (query.reason.detail == kOfGuard) return {};
  const Limit& limit = limits_[query.reason.index];
  const std::vector<Term>& terms = rows_[limit.row].terms;
  const Term* subject = &terms[query.reason.detail];
  const Term* last = nullptr;
  for (const Term& term : terms) {
    const uint32_t at = trail_.latest(term.side);
    if (&term == subject || at == Trail::kNoEvent) continue;
    if (last == nullptr || at > trail_.latest(last->side)) last = &term;
  }
  if (last == nullptr || last->weight != subject->weight) return {};
  because.push_back(limit.guard);
  for (const Term& term : terms) {
    if (&term != subject && &term != last)
      because.push_back({term.side, trail_.lo_before(term.side, query.when)});
  }
  return Link{last->side, int64_t{query.set.least} - trail_.lo_before(last->side, query.when)};
}

void Rows::explain(const Query& query, std::vector<Atom>& because) {
  const Limit& limit = limits_[query.reason.index];
  const std::vector<Term>& terms = rows_[limit.row].terms;
  steps_ += 2 * terms.size();
  if (query.reason.detail != kOfGuard) because.push_back(limit.guard);
  // By how much the sum would pass the limit, beyond the 1 that is needed.
  int64_t surplus = -limit.most - 1;
  raised_.clear();
  for (auto place = static_cast<int32_t>(terms.size()); place-- > 0;) {
    const Term& term = terms[place];
    const bool is_subject = place == query.reason.detail;
    const Atom atom =
        is_subject ? ~query.needed : Atom{term.side, trail_.lo_before(term.side, query.when)};
    surplus += term.weight * atom.least;
    if (!is_subject && !trail_.is_given(atom)) raised_.emplace_back(term.weight, atom);
  }
  // The surplus pays first for leaving bounds out, and then for weakening the rest.
  size_t kept = 0;
  for (const auto& [weight, atom] : raised_) {
    const int64_t gain = weight * (int64_t{atom.least} - trail_.root_lo(atom.side));
    if (gain <= surplus) {
      surplus -= gain;
    } else {
      raised_[kept++] = {weight, atom};
    }
  }
  for (const auto& [weight, atom] : std::span(raised_).first(kept)) {
    const int64_t step = surplus < weight ? 0 : surplus / weight;
    surplus -= step * weight;
    because.push_back(at_least({atom.side}, atom.least - step));
  }
}

}  // namespace gsolve::cp
