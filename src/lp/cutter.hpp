#pragma once

#include <functional>

#include "lp/node_lp.hpp"

namespace gsolve::lp {

/// Sees each cut as it is found.
using CutWatcher = std::function<void(const Cut&)>;

/// Runs the separators on the program's point, the cheapest first.
class Cutter {
 public:
  enum class Found { Nothing, Defining, Strengthening };

  Cutter(Formulation& formulation, NodeLp& lp, const Domains& domains, const Context& context,
         CutWatcher watcher);

  void begin();
  /// Loads rows that the point violates.
  Found cut(bool strengthens, bool is_root);
  void add(Cut cut);
  /// What the separators rule out by a certificate for the local ranges, whose bound is within
  /// `cutoff`.
  std::vector<Restriction> narrow(const Certificate& certificate, Wide cutoff);
  /// Passes on that the program has dropped columns.
  void forget();
  Effort effort() const { return kEffortOfStep * static_cast<double>(work_); }

 private:
  /// These two put cuts in the pool, and return how many.
  template <typename Search>
  size_t run(std::span<const double> point, Search search);
  size_t take(Separation& separation);
  void separate_average();

  Formulation& formulation_;
  NodeLp& lp_;
  const Domains& domains_;
  Context context_;
  CutWatcher watcher_;
  RowBuilder row_;
  std::vector<double> average_;
  uint64_t work_ = 0;
};

}  // namespace gsolve::lp
