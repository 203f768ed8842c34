#pragma once

#include <span>
#include <vector>

#include "cp/atom.hpp"

namespace gsolve::cp {

/// Who raised a bound. The two numbers mean what that one wants them to.
struct Reason {
  enum class Kind : uint8_t { None, Atom, Stored, Clause, Arc, ArcGuard, Row, Propagator };

  Kind kind = Kind::None;
  uint32_t index = 0;
  int32_t detail = 0;

  static Reason of(Atom atom) { return {Kind::Atom, atom.side, atom.least}; }
};

struct Event {
  Side side;
  int32_t before;
  int32_t after;
  /// The side's event before this one.
  uint32_t previous;
  uint32_t level;
  Reason reason;
};

/// A request for atoms that held before event number `when`, and that imply `needed`. That may be
/// weaker than what was set, which allows a more general answer.
struct Query {
  Atom set;
  Atom needed;
  Reason reason;
  uint32_t when;
};

/// Says that a side is at least `from + gap`, whatever `from` is.
struct Link {
  Side from;
  int64_t gap;
};

/// The bounds of all variables, and how they came about.
class Trail {
 public:
  static constexpr uint32_t kNoEvent = UINT32_MAX;

  Trail() { add_variable(0, 0); }

  uint32_t add_variable(int32_t lo, int32_t hi);
  uint32_t variable_count() const { return static_cast<uint32_t>(bounds_.size() / 2); }

  int32_t lo(Side side) const { return bounds_[side]; }
  int32_t hi(Side side) const { return -bounds_[opposite(side)]; }
  int64_t lo(Number number) const { return lo(number.side) + number.offset; }
  int64_t hi(Number number) const { return hi(number.side) + number.offset; }
  bool is_fixed(Side side) const { return lo(side) == hi(side); }
  bool is_true(Atom atom) const { return bounds_[atom.side] >= atom.least; }
  bool is_false(Atom atom) const { return is_true(~atom); }

  /// Before any decision.
  int32_t root_lo(Side side) const { return root_[side]; }
  bool is_given(Atom atom) const { return root_[atom.side] >= atom.least; }
  int32_t lo_before(Side side, uint32_t when) const {
    int32_t bound = bounds_[side];
    for (uint32_t at = latest_[side]; at != kNoEvent && at >= when; at = events_[at].previous)
      bound = events_[at].before;
    return bound;
  }
  int64_t lo_before(Number number, uint32_t when) const {
    return lo_before(number.side, when) + number.offset;
  }
  /// The event that made an atom true. It must not be given.
  uint32_t event_of(Atom atom) const {
    uint32_t at = latest_[atom.side];
    while (events_[at].before >= atom.least) at = events_[at].previous;
    return at;
  }
  uint32_t latest(Side side) const { return latest_[side]; }

  /// Each returns false, and notes the failure, if the atom is false.
  bool set(Atom atom, Reason reason) {
    if (is_true(atom)) return true;
    if (is_false(atom)) return fail(atom, reason);
    events_.push_back({atom.side, lo(atom.side), atom.least, latest_[atom.side], level(), reason});
    latest_[atom.side] = size() - 1;
    bounds_[atom.side] = atom.least;
    if (levels_.empty()) root_[atom.side] = atom.least;
    return true;
  }
  bool set(Atom atom, std::span<const Atom> because);
  bool set(Atom atom, std::initializer_list<Atom> because) {
    return set(atom, std::span(because.begin(), because.size()));
  }
  const Query& failure() const { return failure_; }
  std::span<const Atom> stored(Reason reason) const {
    return std::span(stored_).subspan(reason.index, reason.detail);
  }

  uint32_t size() const { return static_cast<uint32_t>(events_.size()); }
  const Event& operator[](uint32_t at) const { return events_[at]; }
  uint32_t level() const { return static_cast<uint32_t>(levels_.size()); }
  /// The number of events up to the end of an earlier level.
  uint32_t end_of(uint32_t level) const { return levels_[level].events; }

  /// Starts a level. The atom must not be false.
  void decide(Atom atom);
  void backtrack(uint32_t level);
  /// At level 0, where no event needs explaining.
  void forget_events();

 private:
  struct Level {
    uint32_t events;
    uint32_t stored;
  };

  bool fail(Atom atom, Reason reason);

  /// These three are by side.
  std::vector<int32_t> bounds_;
  std::vector<int32_t> root_;
  std::vector<uint32_t> latest_;
  std::vector<Event> events_;
  std::vector<Level> levels_;
  std::vector<Atom> stored_;
  Query failure_{};
};

}  // namespace gsolve::cp
