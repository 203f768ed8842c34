#include "cp/clauses.hpp"

#include <algorithm>
#include <utility>

namespace gsolve::cp {

bool Clauses::add(std::vector<Atom>& atoms) {
  std::sort(atoms.begin(), atoms.end());
  size_t kept = 0;
  for (const Atom atom : atoms) {
    if (trail_.is_true(atom)) return true;
    const Atom last = kept > 0 ? atoms[kept - 1] : kNever;
    if (trail_.is_false(atom) || (kept > 0 && last.side == atom.side)) continue;
    if (kept > 0 && (~last).side == atom.side && (~last).least >= atom.least) return true;
    atoms[kept++] = atom;
  }
  if (kept <= 1) return kept == 1 && trail_.set(atoms[0], Reason());
  attach({atoms.data(), kept}, 0);
  return true;
}

void Clauses::learn(std::span<const Atom> atoms, uint32_t glue) {
  trail_.set(atoms[0], atoms.size() == 1 ? Reason() : attach(atoms, glue));
}

Reason Clauses::attach(std::span<const Atom> atoms, uint32_t glue) {
  // Now, so that propagation never moves the lists.
  for (const Atom atom : atoms) make_buckets(opposite(atom.side));
  const uint32_t clause = atoms.size() == 2 ? kBinary : static_cast<uint32_t>(cells_.size());
  watch(atoms[0], atoms[1], clause);
  watch(atoms[1], atoms[0], clause);
  if (clause == kBinary) return Reason::of(~atoms[1]);
  cells_.push_back({static_cast<uint32_t>(atoms.size()), static_cast<int32_t>(glue)});
  cells_.push_back({2, 1});
  cells_.insert(cells_.end(), atoms.begin(), atoms.end());
  return {Reason::Kind::Clause, clause};
}

void Clauses::make_buckets(Side side) {
  constexpr int64_t kMostBuckets = 256;
  if (side >= buckets_.size()) buckets_.resize(2 * size_t{trail_.variable_count()});
  Buckets& buckets = buckets_[side];
  if (buckets.first != 0) return;
  buckets = {static_cast<uint32_t>(watches_.size()), trail_.root_lo(side) + 1};
  const int32_t top = -trail_.root_lo(opposite(side));
  while ((int64_t{top} - buckets.base) >> buckets.shift >= kMostBuckets) ++buckets.shift;
  watches_.resize(buckets.at(top) + 1);
}

inline void Clauses::watch(Atom atom, Atom blocker, uint32_t clause) {
  const Atom trigger = ~atom;
  watches_[buckets_[trigger.side].at(trigger.least)].push_back({blocker, trigger.least, clause});
}

bool Clauses::propagate(const Event& event) {
  if (event.side >= buckets_.size()) return true;
  const Buckets buckets = buckets_[event.side];
  // An event at level 0 may be older than the buckets.
  if (buckets.first == 0 || event.after < buckets.base) return true;
  const uint32_t last = buckets.at(event.after);
  for (uint32_t i = buckets.at(std::max(event.before + 1, buckets.base)); i <= last; ++i) {
    if (!watches_[i].empty() && !visit(watches_[i], event)) return false;
  }
  return true;
}

inline bool Clauses::move_watch(uint32_t clause) {
  Atom* const own = atoms(clause);
  const uint32_t count = size(clause);
  // Going on from the last place keeps a long clause from taking quadratic time (Gent, 2013).
  uint32_t& place = notes(clause).side;
  for (uint32_t tried = 2; tried < count; ++tried) {
    if (!trail_.is_false(own[place])) {
      std::swap(own[1], own[place]);
      watch(own[1], own[0], clause);
      steps_ += tried / 2;
      return true;
    }
    if (++place == count) place = 2;
  }
  steps_ += count / 2;
  return false;
}

inline bool Clauses::visit(std::vector<Watch>& watches, const Event& event) {
  constexpr uint64_t kStepsOfVisit = 6;
  steps_ += 2 + watches.size();
  Watch* kept = watches.data();
  const Watch* next = kept;
  const Watch* const end = next + watches.size();
  bool holds = true;
  while (next != end && holds) {
    const Watch watch = *kept++ = *next++;
    if (watch.trigger > event.after || watch.trigger <= event.before ||
        trail_.is_true(watch.blocker))
      continue;
    if (watch.clause == kBinary) {
      holds = trail_.set(watch.blocker, Reason::of({event.side, watch.trigger}));
      continue;
    }
    steps_ += kStepsOfVisit;
    Atom* const own = atoms(watch.clause);
    if (own[0].side == opposite(event.side)) std::swap(own[0], own[1]);
    kept[-1].blocker = own[0];
    if (trail_.is_true(own[0])) continue;
    if (move_watch(watch.clause)) {
      --kept;
    } else {
      holds = trail_.set(own[0], Reason{Reason::Kind::Clause, watch.clause});
    }
  }
  watches.resize(std::copy(next, end, kept) - watches.data());
  return holds;
}

void Clauses::explain(const Query& query, std::vector<Atom>& because) const {
  const uint32_t clause = query.reason.index;
  for (const Atom atom : std::span(cells_).subspan(clause + kHeader, size(clause))) {
    if (atom.side != query.set.side) because.push_back(~atom);
  }
}

void Clauses::reduce(const Params& params) {
  std::vector<uint32_t> candidates;
  for (uint32_t clause = 0; clause < cells_.size(); clause += kHeader + size(clause)) {
    const bool is_used = notes(clause).least != 0;
    if (glue(clause) > (is_used ? params.glue_kept_while_used : params.glue_kept_for_ever))
      candidates.push_back(clause);
  }
  std::ranges::stable_sort(candidates, {}, [this](uint32_t clause) {
    return std::tuple(notes(clause).least, -glue(clause), -int64_t{size(clause)});
  });
  candidates.resize(candidates.size() * 2 / 3);
  for (const uint32_t clause : candidates) atoms(clause)[0] = kAlways;

  for (std::vector<Watch>& watches : watches_) {
    steps_ += 1 + watches.size();
    std::erase_if(watches, [this](const Watch& watch) {
      return watch.clause != kBinary || trail_.is_true(watch.blocker);
    });
  }
  const std::vector<Atom> old = std::exchange(cells_, {});
  steps_ += 2 * old.size();
  std::vector<Atom> open;
  for (size_t clause = 0; clause < old.size(); clause += kHeader + old[clause].side) {
    const std::span<const Atom> all(&old[clause + kHeader], old[clause].side);
    if (std::ranges::any_of(all, [this](Atom atom) { return trail_.is_true(atom); })) continue;
    open.clear();
    for (const Atom atom : all) {
      if (!trail_.is_false(atom)) open.push_back(atom);
    }
    const Reason kept = attach(open, old[clause].least);
    if (kept.kind == Reason::Kind::Clause) notes(kept.index).least = 0;
  }
}

}  // namespace gsolve::cp
