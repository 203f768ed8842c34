#pragma once

#include <map>

#include "routing/read/conditions.hpp"

namespace gsolve::routing {

/// Variables that the arcs link from vertex to vertex: where an arc is taken, the `entry` at its
/// head is at least the `exit` at its tail plus a gap. Every value here is times `sign`, so one
/// that counts down reads as one that counts up.
struct Family {
  int sign = 1;
  // These three are by vertex. The two variables are mostly one, and kFalse if there is none.
  std::vector<Term> entry;
  std::vector<Term> exit;
  /// The least by which the exit passes the entry.
  std::vector<int64_t> dwell;
  /// By vertex: whether arcs link it on both sides, and a constraint links its two variables.
  std::vector<uint8_t> is_passed;
  /// By layer: whether some link has a positive gap.
  std::vector<uint8_t> rises;

  bool has(uint32_t vertex) const { return entry[vertex] != ir::kFalse; }
  Interval oriented(Interval range) const {
    return sign > 0 ? range : Interval{saturate(-Wide{range.hi}), saturate(-Wide{range.lo})};
  }
  Difference oriented(const Difference& difference) const {
    return sign > 0 ? difference : Difference{difference.upper, difference.lower, difference.gap};
  }
};

/// The families of a model, and what its conditions say of them.
class Families {
 public:
  /// The arguments must outlive it.
  Families(const Source& source, const Wiring& wiring, const Conditions& conditions);

  std::span<const Family> all() const { return families_; }
  const Family& operator[](size_t number) const { return families_[number]; }
  /// The gap of an arc, if it links the family.
  std::optional<int64_t> link(const Family& family, uint32_t arc) const;
  /// A variable's range in one case, or in any for kNone.
  Interval range(const Family& family, Term variable, uint32_t number = kNone) const;

  /// The latest that a route leaves for the vertex, and the earliest that it can be at the next.
  /// Each is missing if no such neighbour is in the family.
  struct Passage {
    std::optional<int64_t> arrives;
    std::optional<int64_t> leaves;
  };
  Passage passage(const Family& family, uint32_t vertex) const;

 private:
  /// By node: the place that a variable belongs to, or kNone.
  std::vector<uint32_t> find_owners() const;
  void collect(const std::vector<uint32_t>& owners);
  void merge_disjoint();
  void complete(Family& family) const;

  const Source& source_;
  const Wiring& wiring_;
  const Conditions& conditions_;
  /// The greatest gap from one variable to another that always holds.
  std::map<std::pair<Term, Term>, int64_t> gaps_;
  std::vector<Family> families_;
};

}  // namespace gsolve::routing
