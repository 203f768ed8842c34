#include "cp/analysis.hpp"

#include <algorithm>

namespace gsolve::cp {

inline uint32_t Analysis::need(Atom atom) {
  if (trail_.is_given(atom)) return Trail::kNoEvent;
  const uint32_t at = trail_.event_of(atom);
  Note& note = notes_[at];
  if (note.mark == Mark::Needed) {
    note.least = std::max(note.least, atom.least);
    return Trail::kNoEvent;
  }
  note = {Mark::Needed, atom.least};
  marked_.push_back(at);
  return at;
}

Query Analysis::query(uint32_t at, int32_t least) const {
  const Event& event = trail_[at];
  return {{event.side, event.after}, {event.side, least}, event.reason, at};
}

void Analysis::clear() {
  for (const uint32_t at : marked_) notes_[at] = {};
  marked_.clear();
  earlier_.clear();
  because_.clear();
  if (notes_.size() < trail_.size()) notes_.resize(trail_.size());
}

const Analysis::Lesson& Analysis::learn() {
  clear();
  lesson_.clause.clear();
  lesson_.involved.clear();
  if (trail_.level() == 0) return lesson_;
  propagation_.explain(trail_.failure(), because_);
  because_.push_back(~trail_.failure().set);
  for (const Atom atom : because_) need(atom);
  if (marked_.empty()) return lesson_;
  const uint32_t last = resolve();
  for (const uint32_t at : marked_) lesson_.involved.push_back(needed(at));
  write_clause(last);
  return lesson_;
}

uint32_t Analysis::resolve() {
  // Weakened reasons may have no atom on the current level, so the level is found, not assumed.
  earlier_ = marked_;
  uint32_t at = std::ranges::max(earlier_);
  const uint32_t begin = trail_.end_of(trail_[at].level - 1);
  size_t open = std::erase_if(earlier_, [begin](uint32_t other) { return other >= begin; });
  for (;; --at) {
    if (notes_[at].mark != Mark::Needed) continue;
    if (--open == 0) return at;
    because_.clear();
    propagation_.explain(query(at, notes_[at].least), because_);
    if (trail_[at].reason.kind == Reason::Kind::Clause)
      propagation_.clauses.note_use(trail_[at].reason);
    for (const Atom atom : because_) {
      const uint32_t cause = need(atom);
      if (cause == Trail::kNoEvent) continue;
      if (cause >= begin) ++open;
      if (cause < begin) earlier_.push_back(cause);
    }
  }
}

bool Analysis::is_implied(uint32_t at, int32_t least, int depth) {
  constexpr int kDeepest = 40;
  constexpr size_t kLongestRow = 60;
  const Reason reason = trail_[at].reason;
  if (reason.kind == Reason::Kind::None || depth > kDeepest) return false;
  if (reason.kind == Reason::Kind::Row && propagation_.rows.length(reason) > kLongestRow)
    return false;
  const size_t begin = because_.size();
  propagation_.explain(query(at, least), because_);
  bool holds = true;
  for (size_t i = begin; i < because_.size() && holds; ++i) {
    const Atom atom = because_[i];
    if (trail_.is_given(atom)) continue;
    const uint32_t cause = trail_.event_of(atom);
    const Note note = notes_[cause];
    if (note.mark != Mark::None) {
      holds = note.mark != Mark::NotImplied && note.least >= atom.least;
      continue;
    }
    holds = has_level_[trail_[cause].level] != 0 && is_implied(cause, atom.least, depth + 1);
    notes_[cause] = {holds ? Mark::Implied : Mark::NotImplied, atom.least};
    marked_.push_back(cause);
  }
  because_.resize(begin);
  return holds;
}

void Analysis::write_clause(uint32_t last) {
  has_level_.resize(std::max<size_t>(has_level_.size(), trail_.level() + 1));
  for (const uint32_t at : earlier_) has_level_[trail_[at].level] = 1;
  std::vector<uint32_t> kept;
  for (const uint32_t at : earlier_) {
    if (trail_[at].side != trail_[last].side && !is_implied(at, notes_[at].least, 0))
      kept.push_back(at);
  }
  for (const uint32_t at : earlier_) has_level_[trail_[at].level] = 0;

  // Of two bounds on one side, the later says both.
  std::ranges::sort(kept, std::greater(), [&](uint32_t at) { return needed(at); });
  const auto same_side = [&](uint32_t a, uint32_t b) { return trail_[a].side == trail_[b].side; };
  kept.erase(std::unique(kept.begin(), kept.end(), same_side), kept.end());
  std::ranges::sort(kept, std::greater());
  lesson_.clause.push_back(~needed(last));
  lesson_.level = kept.empty() ? 0 : trail_[kept[0]].level;
  lesson_.glue = 1;
  for (size_t i = 0; i < kept.size(); ++i) {
    lesson_.clause.push_back(~needed(kept[i]));
    if (i == 0 || trail_[kept[i]].level != trail_[kept[i - 1]].level) ++lesson_.glue;
  }
}

std::vector<uint32_t> Analysis::decisions_behind(Atom atom) {
  clear();
  std::vector<uint32_t> levels;
  if (need(atom) == Trail::kNoEvent) return levels;
  for (uint32_t at = marked_[0] + 1; at-- > 0;) {
    if (notes_[at].mark != Mark::Needed) continue;
    if (trail_[at].reason.kind == Reason::Kind::None) levels.push_back(trail_[at].level);
    because_.clear();
    propagation_.explain(query(at, notes_[at].least), because_);
    for (const Atom cause : because_) need(cause);
  }
  return levels;
}

}  // namespace gsolve::cp
