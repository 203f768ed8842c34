#pragma once

#include <algorithm>
#include <utility>

#include "encode/graph/lazy.hpp"

/// Refiners that start with cuts, and add more as the search drags on.
namespace gsolve::encode {

/// A small network is cheap to encode more fully, so it waits for less effort than a large one.
class EscalatingRefiner : public LazyRefiner {
 public:
  EscalatingRefiner(Formula& formula, Network network, Options options)
      : LazyRefiner(formula, std::move(network)), options_(std::move(options)) {}

  bool accept_or_cut() override {
    const bool is_accepted = LazyRefiner::accept_or_cut();
    rejections_ += is_accepted ? 0 : 1;
    return is_accepted;
  }

 protected:
  int64_t live_vertices() const {
    return std::ranges::count_if(network_.vertices,
                                 [this](Lit v) { return !formula_.is_false(v); });
  }
  /// What the search has spent, in conflicts.
  int64_t effort() const {
    constexpr uint64_t kConflictsPerRejection = 10;
    return static_cast<int64_t>(formula_.conflicts() + kConflictsPerRejection * rejections_);
  }
  int64_t effort_until(double due) const { return static_cast<int64_t>(due) - effort(); }

  Options options_;

 private:
  uint64_t rejections_ = 0;
};

std::unique_ptr<Refiner> refine_cycle(Formula& formula, Network network, const Options& options,
                                      bool has_parity);
std::unique_ptr<Refiner> refine_connected(Formula& formula, Network network,
                                          const Options& options);

}  // namespace gsolve::encode
