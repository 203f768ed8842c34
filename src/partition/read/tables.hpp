#pragma once

#include <deque>
#include <map>
#include <optional>

#include "partition/read/projection.hpp"

namespace gsolve::partition {

/// The values of the terms that depend on no more than two labels.
class Tables {
 public:
  struct Entry {
    /// Either may be kNone, the second first.
    Pair vertices;
    /// Equal numbers mean equal cells.
    uint32_t number;
    /// By the first's label and then, if there is one, by the second's.
    std::span<const int64_t> cells;
  };

  Tables(const Projection& projection, Vertex size, Label labels, const Context& context);

  /// That of a node, which must not be negated. There is none once they have taken too much room.
  std::optional<Entry> of(ir::Term node);

 private:
  static constexpr Pair kTooMany{kNone, 0};

  uint32_t number_of(ir::Term node);
  std::vector<int64_t> tabulate(ir::Term node);

  const ir::TermStore& store_;
  Label labels_;
  /// These three are by node.
  std::vector<Pair> supports_;
  std::vector<uint32_t> numbers_;
  std::vector<int64_t> values_;
  /// Most terms differ from another only in their vertices.
  std::map<std::vector<int64_t>, uint32_t> by_form_;
  std::deque<std::vector<int64_t>> tables_;
  int64_t steps_left_;
};

}  // namespace gsolve::partition
