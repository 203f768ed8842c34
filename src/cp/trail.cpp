#include "cp/trail.hpp"

namespace gsolve::cp {

uint32_t Trail::add_variable(int32_t lo, int32_t hi) {
  for (const int32_t bound : {lo, -hi}) {
    bounds_.push_back(bound);
    root_.push_back(bound);
    latest_.push_back(kNoEvent);
  }
  return variable_count() - 1;
}

bool Trail::set(Atom atom, std::span<const Atom> because) {
  if (is_true(atom)) return true;
  const Reason reason{Reason::Kind::Stored, static_cast<uint32_t>(stored_.size()),
                      static_cast<int32_t>(because.size())};
  stored_.insert(stored_.end(), because.begin(), because.end());
  return set(atom, reason);
}

bool Trail::fail(Atom atom, Reason reason) {
  failure_ = {atom, atom, reason, size()};
  return false;
}

void Trail::decide(Atom atom) {
  levels_.push_back({size(), static_cast<uint32_t>(stored_.size())});
  set(atom, Reason());
}

void Trail::backtrack(uint32_t level) {
  if (level >= levels_.size()) return;
  for (; size() > levels_[level].events; events_.pop_back()) {
    const Event& event = events_.back();
    bounds_[event.side] = event.before;
    latest_[event.side] = event.previous;
  }
  stored_.resize(levels_[level].stored);
  levels_.resize(level);
}

void Trail::forget_events() {
  for (const Event& event : events_) latest_[event.side] = kNoEvent;
  events_.clear();
  stored_.clear();
}

}  // namespace gsolve::cp
