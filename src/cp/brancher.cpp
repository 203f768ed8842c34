#include "cp/brancher.hpp"

#include <algorithm>
#include <utility>

namespace gsolve::cp {

void Brancher::add_variable() {
  const Side side = side_of(static_cast<uint32_t>(memories_.size()));
  const int32_t nearest_zero = std::clamp(0, trail_.lo(side), trail_.hi(side));
  memories_.push_back({nearest_zero, nearest_zero, trail_.lo(side)});
  activities_.add_variable();
}

void Brancher::add_fixed_search(std::vector<Number> numbers, const Branching& how) {
  using enum Branching::Value;
  for (const Number number : numbers) {
    const Side side =
        how.value == Greatest || how.value == UpperHalf ? opposite(number.side) : number.side;
    memories_[variable_of(side)].recent = side % 2 == 0 ? trail_.lo(side) : -trail_.lo(side);
  }
  fixed_search_.add(std::move(numbers), how);
}

void Brancher::suggest(Side side, int32_t value) {
  Memory& memory = memories_[variable_of(side)];
  memory.target = side % 2 == 0 ? value : -value;
  memory.has_target = true;
}

int32_t Brancher::wanted(uint32_t variable) const {
  const Memory& memory = memories_[variable];
  return memory.has_target ? memory.target : memory.recent;
}

Atom Brancher::toward(uint32_t variable, int32_t value) const {
  const Side side = side_of(variable);
  if (value <= trail_.lo(side)) return ~Atom{side, trail_.lo(side) + 1};
  return {side, std::min(value, trail_.hi(side))};
}

std::optional<Atom> Brancher::choose(bool is_fixed_run) {
  constexpr uint64_t kStepsOfPop = 20;
  if (const std::optional<Side> side =
          is_fixed_run ? fixed_search_.choose_variable() : std::nullopt) {
    const uint32_t variable = variable_of(*side);
    const Memory& memory = memories_[variable];
    const bool can_follow = (has_solution_ || conflicts_ == 0) && memory.has_target &&
                            memory.target >= trail_.lo(side_of(variable)) &&
                            memory.target <= trail_.hi(side_of(variable));
    return can_follow ? toward(variable, memory.target) : fixed_search_.choose_value(*side);
  }
  for (; !activities_.empty(); activities_.pop(), steps_ += kStepsOfPop) {
    const uint32_t variable = activities_.top();
    const Side side = side_of(variable);
    if (!trail_.is_fixed(side)) {
      const Atom split{side, memories_[variable].split};
      if (!trail_.is_true(split) && !trail_.is_false(split))
        return wanted(variable) >= split.least ? split : ~split;
      if (memories_[variable].bumped_at == 0 || trail_.lo(side) + 1 == trail_.hi(side))
        return toward(variable, wanted(variable));
      postponed_.push_back({variable, trail_.level()});
    }
    removed_.push_back({variable, trail_.level()});
  }
  for (; first_postponed_ < postponed_.size(); ++first_postponed_, ++steps_) {
    const uint32_t variable = postponed_[first_postponed_].variable;
    const Number number{side_of(variable)};
    if (trail_.is_fixed(number.side)) continue;
    if (trail_.hi(number) - trail_.lo(number) <= params_.widest_stepped)
      return toward(variable, wanted(variable));
    // One value after another might be refuted, and then the next.
    const Atom upper_half = at_least(number, 1 + (trail_.lo(number) + trail_.hi(number)) / 2);
    return wanted(variable) >= upper_half.least ? upper_half : ~upper_half;
  }
  return {};
}

void Brancher::note_conflict(std::span<const Atom> involved) {
  constexpr uint64_t kStepsOfBump = 10;
  ++conflicts_;
  steps_ += kStepsOfBump * involved.size();
  for (const Atom atom : involved) {
    Memory& memory = memories_[variable_of(atom.side)];
    if (std::exchange(memory.bumped_at, conflicts_) == conflicts_) continue;
    memory.split = atom.side % 2 == 0 ? atom.least : (~atom).least;
    activities_.bump(variable_of(atom.side));
  }
  activities_.decay(params_.activity_decay);
}

void Brancher::note_progress() {
  if (has_solution_ || trail_.level() == 0 || trail_.end_of(trail_.level() - 1) <= longest_run_)
    return;
  longest_run_ = trail_.end_of(trail_.level() - 1);
  steps_ += longest_run_;
  for (uint32_t at = 0; at < longest_run_; ++at) {
    const Event& event = trail_[at];
    const int32_t value = wanted(variable_of(event.side));
    suggest(event.side, std::max(event.side % 2 == 0 ? value : -value, event.after));
  }
}

void Brancher::note_solution() {
  has_solution_ = true;
  for (uint32_t variable = 0; variable < memories_.size(); ++variable)
    suggest(side_of(variable), trail_.lo(side_of(variable)));
  steps_ += memories_.size();
}

void Brancher::backtrack(uint32_t level) {
  constexpr uint64_t kStepsOfPush = 6;
  if (level >= trail_.level()) return;
  for (uint32_t at = trail_.end_of(level); at < trail_.size(); ++at) {
    const uint32_t variable = variable_of(trail_[at].side);
    int32_t& recent = memories_[variable].recent;
    recent = std::clamp(recent, trail_.lo(side_of(variable)), trail_.hi(side_of(variable)));
  }
  for (; !removed_.empty() && removed_.back().level > level; removed_.pop_back()) {
    activities_.push(removed_.back().variable);
    steps_ += kStepsOfPush;
  }
  // One that was put off at this level may have a new split, so it returns to the queue too.
  for (; !postponed_.empty() && postponed_.back().level >= level; postponed_.pop_back())
    activities_.push(postponed_.back().variable);
  first_postponed_ = 0;
  fixed_search_.rewind();
}

}  // namespace gsolve::cp
