#pragma once

#include <vector>

#include "cp/propagation.hpp"

namespace gsolve::cp {

/// Traces a conflict back through the reasons.
class Analysis {
 public:
  struct Lesson {
    /// Empty if nothing can mend the conflict. Otherwise, the first is all that is open at `level`.
    std::vector<Atom> clause;
    uint32_t level = 0;
    uint32_t glue = 0;
    /// The atoms that had a part.
    std::vector<Atom> involved;
  };

  explicit Analysis(Propagation& propagation)
      : propagation_(propagation), trail_(propagation.trail) {}

  /// From the trail's failure, up to the first unique implication point.
  const Lesson& learn();
  /// The levels whose decisions imply an atom.
  std::vector<uint32_t> decisions_behind(Atom atom);

 private:
  enum class Mark : uint8_t { None, Needed, Implied, NotImplied };
  struct Note {
    Mark mark = Mark::None;
    /// The part of the event's bound that the mark is about.
    int32_t least = 0;
  };

  /// Returns the event that it is the first to mark, or Trail::kNoEvent.
  uint32_t need(Atom atom);
  Atom needed(uint32_t at) const { return {trail_[at].side, notes_[at].least}; }
  Query query(uint32_t at, int32_t least) const;
  /// Returns the event that alone is left of the latest level.
  uint32_t resolve();
  bool is_implied(uint32_t at, int32_t least, int depth);
  void write_clause(uint32_t last);
  void clear();

  Propagation& propagation_;
  Trail& trail_;
  Lesson lesson_;
  /// By event.
  std::vector<Note> notes_;
  std::vector<uint32_t> marked_;
  /// The needed events of earlier levels.
  std::vector<uint32_t> earlier_;
  /// By level: whether one of those is there.
  std::vector<uint8_t> has_level_;
  std::vector<Atom> because_;
};

}  // namespace gsolve::cp
