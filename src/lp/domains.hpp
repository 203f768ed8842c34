#pragma once

#include <vector>

#include "lp/separator.hpp"

namespace gsolve::lp {

struct Restriction {
  Column column;
  Range range;
};

/// The columns' ranges in the whole tree, and at the node in hand.
class Domains {
 public:
  explicit Domains(std::vector<Range> bounds) : global_(bounds), local_(std::move(bounds)) {}

  std::span<const Range> global() const { return global_; }
  std::span<const Range> local() const { return local_; }
  /// Whether a restriction has left some column no value there.
  bool is_globally_empty() const { return is_globally_empty_; }
  bool is_locally_empty() const { return is_locally_empty_ || is_globally_empty_; }

  void restrict(Restriction restriction);
  void restrict_globally(Restriction restriction);
  void leave_node();

  /// The columns whose local ranges have changed since the last call.
  std::vector<Column> take_changed();
  /// Every column whose global range has narrowed, in order. One may stand several times.
  const std::vector<Column>& narrowed() const { return narrowed_; }

 private:
  std::vector<Range> global_;
  std::vector<Range> local_;
  std::vector<Column> restricted_;
  std::vector<Column> changed_;
  std::vector<Column> narrowed_;
  bool is_globally_empty_ = false;
  bool is_locally_empty_ = false;
};

}  // namespace gsolve::lp
