#include "cp/differences.hpp"

namespace gsolve::cp {

bool Differences::add(Side from, Side to, int32_t gap, Atom guard) {
  if (trail_.is_false(guard) || int64_t{trail_.hi(from)} + gap <= trail_.lo(to)) return true;
  if (trail_.is_true(guard)) guard = kAlways;
  const auto add_arc = [&](Side tail, Side head) {
    const auto place = static_cast<int32_t>(arcs_[tail].size());
    arcs_.add(tail, {guard, head, gap});
    if (guard != kAlways) guarded_.add(guard.side, {guard.least, tail, place});
    return revise(tail, place, arcs_[tail].back());
  };
  return add_arc(from, to) && add_arc(opposite(to), opposite(from));
}

inline bool Differences::revise(Side from, int32_t place, const Arc& arc) {
  const int64_t least = int64_t{trail_.lo(from)} + arc.gap;
  if (least <= trail_.lo(arc.to)) return true;
  if (least > trail_.hi(arc.to))
    return trail_.set(~arc.guard, Reason{Reason::Kind::ArcGuard, from, place});
  return !trail_.is_true(arc.guard) ||
         trail_.set({arc.to, static_cast<int32_t>(least)}, Reason{Reason::Kind::Arc, from, place});
}

bool Differences::propagate(const Event& event) {
  const std::span<const Guarded> guarded = guarded_[event.side];
  steps_ += 2 * guarded.size();
  for (const auto& [trigger, from, place] : guarded) {
    if (trigger > event.before && trigger <= event.after &&
        !revise(from, place, arcs_[from][place]))
      return false;
  }
  // A later event on this side will do it all.
  if (trail_.lo(event.side) > event.after) return true;
  const std::span<const Arc> arcs = arcs_[event.side];
  steps_ += arcs.size();
  for (int32_t place = 0; place < std::ssize(arcs); ++place) {
    if (!revise(event.side, place, arcs[place])) return false;
  }
  return true;
}

void Differences::explain(const Query& query, std::vector<Atom>& because) const {
  const Number from{query.reason.index};
  const Arc& arc = arcs_[from.side][query.reason.detail];
  if (query.reason.kind == Reason::Kind::Arc) {
    because.push_back(arc.guard);
    because.push_back(at_least(from, int64_t{query.needed.least} - arc.gap));
    return;
  }
  const Number to{arc.to};
  const int64_t highest = -trail_.lo_before(-to, query.when);
  const int64_t surplus = trail_.lo_before(from, query.when) + arc.gap - highest - 1;
  const bool frees_head = trail_.is_given(at_most(to, highest + surplus));
  const int64_t most = frees_head ? -trail_.root_lo(opposite(arc.to)) : highest + surplus / 2;
  because.push_back(at_most(to, most));
  because.push_back(at_least(from, most + 1 - arc.gap));
}

Link Differences::link(const Query& query, std::vector<Atom>& because) const {
  const Arc& arc = arcs_[query.reason.index][query.reason.detail];
  because.push_back(arc.guard);
  return {query.reason.index, arc.gap};
}

}  // namespace gsolve::cp
