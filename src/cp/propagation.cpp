#include "cp/propagation.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "gsolve/error.hpp"

namespace gsolve::cp {
namespace {

/// Draws what follows now from the atoms' not all holding.
bool forbid_together(Trail& trail, std::span<Atom> atoms) {
  const auto first_true =
      std::partition(atoms.begin(), atoms.end(), [&](Atom atom) { return !trail.is_true(atom); });
  const size_t open = first_true - atoms.begin();
  return open > 1 || trail.set(open == 0 ? kNever : ~atoms[0], atoms.subspan(open));
}

}  // namespace

void Propagation::add(std::unique_ptr<Propagator> propagator) {
  const auto member = static_cast<uint32_t>(members_.size());
  const bool is_incremental = propagator->is_incremental();
  if (is_incremental) incremental_.push_back(propagator.get());
  const std::vector<Side> inputs = propagator->inputs();
  for (uint32_t input = 0; input < inputs.size(); ++input) {
    const std::span<const Listener> others = listeners_[inputs[input]];
    if (!trail.is_fixed(inputs[input]) &&
        (is_incremental || others.empty() || others.back().member != member))
      listeners_.add(inputs[input], {member, input});
    if (is_incremental) propagator->notify(input);
  }
  const bool is_slow = propagator->is_slow();
  members_.push_back({std::move(propagator), is_slow, is_incremental});
  wake(member);
}

inline void Propagation::wake(uint32_t member) {
  ++steps_;
  if (!std::exchange(members_[member].is_waiting, true))
    waiting_[members_[member].is_slow ? 1 : 0].push_back(member);
}

bool Propagation::run_next(std::deque<uint32_t>& queue) {
  constexpr uint64_t kStepsOfCall = 10;
  constexpr uint64_t kStepsPerPoll = 100'000;
  if (steps_ >= next_poll_) {
    context_.poll();
    next_poll_ = steps_ + kStepsPerPoll;
  }
  const uint32_t member = queue.front();
  queue.pop_front();
  members_[member].is_waiting = false;
  Propagator& propagator = *members_[member].propagator;
  const bool holds = propagator.propagate(trail, {Reason::Kind::Propagator, member});
  steps_ += kStepsOfCall + std::exchange(propagator.steps, 0);
  return holds;
}

bool Propagation::check_creeping(uint32_t events) {
  constexpr uint64_t kEventsPerVariable = 16;
  context_.poll();
  if (events > context_.params->most_creeping_steps + kEventsPerVariable * trail.variable_count() ||
      trail.size() >
          10 * context_.params->most_creeping_steps + kEventsPerVariable * trail.variable_count()) {
    throw Error("native integers take too many small steps on this model", Fault::Resource)
        .note("another `--int-encoder` has no such limit");
  }
  return check_for_cycle();
}

bool Propagation::check_for_cycle() {
  struct Visit {
    size_t atoms;
    int64_t length;
  };
  std::unordered_map<Side, Visit> visits;
  std::vector<Atom> because;
  int64_t length = 0;
  for (Side side = trail[trail.size() - 1].side;;) {
    const auto [entry, is_new] = visits.try_emplace(side, Visit{because.size(), length});
    if (!is_new) {
      return length <= entry->second.length ||
             forbid_together(trail, std::span(because).subspan(entry->second.atoms));
    }
    const uint32_t at = trail.latest(side);
    if (at == Trail::kNoEvent) return true;
    const Atom atom{side, trail[at].after};
    const Query query{atom, atom, trail[at].reason, at};
    std::optional<Link> link;
    switch (query.reason.kind) {
      case Reason::Kind::Arc: link = differences.link(query, because); break;
      case Reason::Kind::Row: link = rows.link(query, because); break;
      case Reason::Kind::Propagator:
        link = members_[query.reason.index].propagator->link(trail, query, because);
        break;
      default: break;
    }
    if (!link) return true;
    side = link->from;
    length += link->gap;
  }
}

bool Propagation::propagate() {
  constexpr uint64_t kStepsOfEvent = 10;
  const uint32_t first = head_;
  for (uint32_t next_check = 256;;) {
    while (clauses_head_ < trail.size()) {
      steps_ += kStepsOfEvent;
      if (!clauses.propagate(Event(trail[clauses_head_++]))) return false;
    }
    if (head_ - first >= next_check) {
      next_check *= 2;
      if (!check_creeping(head_ - first)) return false;
    }
    if (head_ < trail.size()) {
      const Event event = trail[head_++];
      for (const auto [member, input] : listeners_[event.side]) {
        if (members_[member].is_incremental) members_[member].propagator->notify(input);
        wake(member);
      }
      if (!differences.propagate(event)) return false;
    } else if (rows.has_work()) {
      if (!rows.propagate_one()) return false;
    } else if (auto& queue = waiting_[waiting_[0].empty() ? 1 : 0]; !queue.empty()) {
      if (!run_next(queue)) return false;
    } else {
      break;
    }
  }
  if (trail.level() == 0) {
    trail.forget_events();
    rows.rewind();
    clauses_head_ = head_ = 0;
  }
  return true;
}

void Propagation::backtrack(uint32_t level) {
  if (level >= trail.level()) return;
  clauses_head_ = head_ = trail.end_of(level);
  rows.backtrack(head_);
  for (Propagator* propagator : incremental_) propagator->backtrack(level);
  trail.backtrack(level);
  for (std::deque<uint32_t>& queue : waiting_) {
    for (const uint32_t member : queue) members_[member].is_waiting = false;
    queue.clear();
  }
}

void Propagation::explain(const Query& query, std::vector<Atom>& because) {
  constexpr uint64_t kStepsOfAtom = 5;
  const size_t before = because.size();
  const Reason reason = query.reason;
  switch (reason.kind) {
    case Reason::Kind::None: break;
    case Reason::Kind::Atom: because.push_back({reason.index, reason.detail}); break;
    case Reason::Kind::Stored:
      because.insert(because.end(), trail.stored(reason).begin(), trail.stored(reason).end());
      break;
    case Reason::Kind::Clause: clauses.explain(query, because); break;
    case Reason::Kind::Arc:
    case Reason::Kind::ArcGuard: differences.explain(query, because); break;
    case Reason::Kind::Row: rows.explain(query, because); break;
    case Reason::Kind::Propagator:
      members_[reason.index].propagator->explain(trail, query, because);
      break;
  }
  steps_ += kStepsOfAtom * (1 + because.size() - before);
}

uint64_t Propagation::steps() const {
  return steps_ + clauses.steps() + differences.steps() + rows.steps();
}

}  // namespace gsolve::cp
