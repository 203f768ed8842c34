#pragma once

#include <vector>

#include "cp/trail.hpp"
#include "params/context.hpp"

namespace gsolve::cp {

/// Disjunctions of atoms, each with two of them watched.
class Clauses {
 public:
  explicit Clauses(Trail& trail) : trail_(trail) {}

  /// At level 0. Returns false if it cannot hold.
  bool add(std::vector<Atom>& atoms);
  /// Sets the first atom. The others are false, and the second became so last.
  void learn(std::span<const Atom> atoms, uint32_t glue);

  bool propagate(const Event& event);
  void explain(const Query& query, std::vector<Atom>& because) const;
  /// Says that a clause has had a part in a conflict.
  void note_use(Reason reason) { notes(reason.index).least = 1; }

  /// At level 0, after propagation: drops what is settled, and the less useful learnt clauses.
  void reduce(const Params& params);
  uint64_t steps() const { return steps_; }

 private:
  /// A clause is two cells of notes, and then its atoms.
  static constexpr uint32_t kHeader = 2;
  static constexpr uint32_t kBinary = UINT32_MAX;

  struct Watch {
    /// Another atom of the clause. While it holds, the clause needs no visit.
    Atom blocker;
    /// The bound at which the watched atom turns false.
    int32_t trigger;
    uint32_t clause;
  };
  /// A side's watches are in buckets by their triggers, so that a small step looks at few.
  struct Buckets {
    uint32_t first = 0;
    int32_t base = 0;
    uint8_t shift = 0;

    uint32_t at(int32_t trigger) const {
      return first + static_cast<uint32_t>((int64_t{trigger} - base) >> shift);
    }
  };

  uint32_t size(uint32_t clause) const { return cells_[clause].side; }
  /// The number of levels in a learnt clause, and 0 for another.
  int32_t glue(uint32_t clause) const { return cells_[clause].least; }
  /// Where the last search for a watch ended, and whether the clause has been of use lately.
  Atom& notes(uint32_t clause) { return cells_[clause + 1]; }
  Atom* atoms(uint32_t clause) { return &cells_[clause + kHeader]; }

  Reason attach(std::span<const Atom> atoms, uint32_t glue);
  void make_buckets(Side side);
  void watch(Atom atom, Atom blocker, uint32_t clause);
  bool visit(std::vector<Watch>& watches, const Event& event);
  bool move_watch(uint32_t clause);

  Trail& trail_;
  std::vector<Atom> cells_;
  /// By side.
  std::vector<Buckets> buckets_;
  std::vector<std::vector<Watch>> watches_{1};
  uint64_t steps_ = 0;
};

}  // namespace gsolve::cp
