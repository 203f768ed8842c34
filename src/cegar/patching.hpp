#pragma once

#include <optional>
#include <random>

#include "encode/refiner.hpp"
#include "graph/common/cuts.hpp"
#include "sat/patchwork.hpp"

namespace gsolve::cegar {

/// Where many models are nearly right, each round of cuts breaks about as much as it mends. This
/// joins a model's components one pair at a time instead, by solving a small patch round the place
/// where they come closest, and keeps only what leaves fewer.
class PatchRepair {
 public:
  explicit PatchRepair(const sat::Formula& formula) : formula_(formula) {}

  /// After a model that was found under the assumptions has been rejected: literals that are likely
  /// to make a solution, or none. It takes only a share of the `effort` that the oracle has spent.
  std::vector<sat::Lit> propose(std::span<encode::Refiner* const> refiners, sat::Lits assumptions,
                                Effort effort);

 private:
  encode::Components components_of(const encode::Network& network) const;
  void join_all(size_t network, Effort most_waste);
  /// A shortest way from the component to another.
  std::vector<uint32_t> bridge(size_t network, uint32_t component);
  /// Tries a patch of about `margin` vertices on each side of that way.
  bool join(size_t network, uint32_t component, size_t margin);

  const sat::Formula& formula_;
  /// Those that must be in one piece.
  std::vector<const encode::Network*> networks_;
  std::optional<sat::Patchwork> patchwork_;
  std::vector<encode::Components> components_;
  std::minstd_rand random_;
  uint64_t rejections_ = 0;
  Effort effort_ = 0;
  /// The part of that which its joins have not earned.
  Effort waste_ = 0;
};

}  // namespace gsolve::cegar
