#pragma once

#include "local/random.hpp"
#include "relax/decoding.hpp"
#include "support/buckets.hpp"

/// Parts of a linear model with no graph, for large neighbourhood search.
namespace gsolve::relax {

class Restrictor {
 public:
  /// The model must outlive it.
  explicit Restrictor(const LinearModel& model);

  /// The model within these bounds, and what its rows then imply. Its columns are the same.
  LinearModel within(std::vector<Range> bounds);

  /// These two give bounds that hold the columns of a solution, all but about `size` of those that
  /// are off their lower bounds. One frees those that share rows, and one those that differ most
  /// from a fractional point (RINS: Danna, Rothberg and Le Pape, 2005).
  std::vector<Range> around(const Point& solution, size_t size, local::Random& random);
  std::vector<Range> between(const Point& solution, std::span<const double> point, size_t size,
                             local::Random& random);

  /// The columns of a solution that are off their lower bounds.
  std::vector<Column> support_of(const Point& solution) const;
  uint64_t work() const { return work_; }

 private:
  /// Returns false if the row cannot hold. It lists the columns that it narrows.
  bool propagate(const Row& row, std::vector<Range>& bounds, std::vector<Column>& narrowed);
  std::vector<Range> holding(const Point& solution, std::span<const Column> held) const;

  const LinearModel& model_;
  Buckets rows_at_;
  uint64_t work_ = 0;
};

}  // namespace gsolve::relax
