#include "sat/probing.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace gsolve::sat {
namespace {

constexpr Lit kEnd{};

}  // namespace

Prober::Prober(Lits clauses, uint32_t variables)
    : clauses_(clauses),
      first_(2 * variables + 2),
      first_link_(2 * variables),
      is_true_(2 * variables),
      stamp_(2 * variables) {
  for (const Lit lit : clauses) ++first_[lit.code()];
  first_[kEnd.code()] = 0;
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  occurrences_.resize(first_.back());
  for (uint32_t begin = 0, end = 0; begin < clauses.size(); begin = ++end) {
    while (clauses[end] != kEnd) ++end;
    const uint32_t size = end - begin;
    for (uint32_t i = 0; i < size; ++i) {
      const Lit next = clauses[begin + (i + 1 == size ? 0 : i + 1)];
      const Lit previous = size == 2 ? ~kEnd : clauses[begin + (i == 0 ? size : i) - 1];
      occurrences_[--first_[clauses[begin + i].code()]] = {next, previous,
                                                           size > 3 ? begin + 1 : 0};
    }
  }
  is_true_[kEnd.code()] = 1;
  trail_.reserve(variables);
}

void Prober::add(Lits clause) {
  for (const Lit lit : clause) {
    const size_t codes = 2 * size_t{lit.variable()} + 2;
    if (codes <= is_true_.size()) continue;
    first_.resize(codes + 2, first_.back());
    is_true_.resize(codes);
    stamp_.resize(codes);
    first_link_.resize(codes);
  }
  if (std::ranges::any_of(clause, [this](Lit lit) { return is_true(lit); })) return;
  const auto begin = static_cast<uint32_t>(added_.size());
  std::ranges::copy_if(clause, std::back_inserter(added_), [this](Lit l) { return !is_false(l); });
  if (added_.size() <= begin + 1) {
    require(added_.size() == begin ? ~kEnd : added_.back());
    return added_.resize(begin);
  }
  for (const Lit lit : Lits(added_).subspan(begin))
    links_.push_back({begin, std::exchange(first_link_[lit.code()], links_.size())});
  added_.push_back(kEnd);
}

void Prober::probe(int64_t effort, const Context& context) {
  const auto variables = static_cast<uint32_t>(is_true_.size() / 2);
  int64_t last_visit = visits_ + effort;
  sweep_start_ = clock_ + 1;
  for (uint32_t idle = 0; idle < variables && visits_ < last_visit && !is_refuted_; ++idle) {
    context.poll();
    if (++cursor_ == variables) {
      cursor_ = 0;
      sweep_start_ = clock_ + 1;
    }
    const size_t fixed = trail_.size();
    try_both({cursor_, false});
    last_visit += context.params->visits_per_find * static_cast<int64_t>(trail_.size() - fixed);
    if (trail_.size() > fixed) idle = 0;
  }
}

/// Returns false if the clause is falsified.
bool Prober::visit_long(const Lit* clause) {
  Lit open = kEnd;
  for (; *clause != kEnd; ++clause) {
    ++visits_;
    if (is_false(*clause)) continue;
    if (open != kEnd || is_true(*clause)) return true;
    open = *clause;
  }
  if (open != kEnd) assign(open);
  return open != kEnd;
}

bool Prober::propagate(Lit lit) {
  if (is_true(lit) || is_false(lit)) return is_true(lit);
  size_t next = trail_.size();
  for (assign(lit); next < trail_.size(); ++next) {
    const uint32_t falsified = (~trail_[next]).code();
    for (uint32_t link = first_link_[falsified]; link != 0; link = links_[link].next) {
      if (!visit_long(&added_[links_[link].clause])) return false;
    }
    visits_ += first_[falsified + 1] - first_[falsified];
    for (uint32_t i = first_[falsified]; i < first_[falsified + 1]; ++i) {
      const auto [a, b, clause] = occurrences_[i];
      const bool a_fails = is_false(a);
      const bool b_fails = is_false(b);
      if ((is_true_[a.code()] | is_true_[b.code()]) != 0 || !(a_fails || b_fails)) continue;
      if (clause != 0) {
        if (!visit_long(&clauses_[clause - 1])) return false;
      } else if (a_fails && b_fails) {
        return false;
      } else {
        assign(a_fails ? b : a);
      }
    }
  }
  return true;
}

/// Tries a literal and takes it back. What it implies is stamped with the time, and what the
/// probe just before implied too is noted as shared.
bool Prober::survives(Lit lit) {
  const size_t fixed = trail_.size();
  const bool is_consistent = propagate(lit) && (!check || check(*this));
  ++clock_;
  shared_.clear();
  for (size_t i = fixed; i < trail_.size(); ++i) {
    const uint32_t code = trail_[i].code();
    is_true_[code] = 0;
    if (!is_consistent) continue;
    if (stamp_[code] == clock_ - 1) shared_.push_back(trail_[i]);
    stamp_[code] = clock_;
  }
  trail_.resize(fixed);
  return is_consistent;
}

void Prober::try_both(Lit lit) {
  if (is_refuted_ || is_true(lit) || is_false(lit) || first_[lit.code()] == first_[lit.code() + 2])
    return;
  // A literal that a surviving one implies would survive too.
  if (stamp_[lit.code()] >= sweep_start_ && stamp_[(~lit).code()] >= sweep_start_) return;
  if (!survives(lit)) return require(~lit);
  if (!survives(~lit)) return require(lit);
  for (const Lit implied : shared_) require(implied);
}

}  // namespace gsolve::sat
