#pragma once

#include <optional>
#include <random>

#include "encode/graph/components.hpp"
#include "sat/patchwork.hpp"

namespace gsolve::encode {

/// Where many models are nearly right, each round of cuts breaks about as much as it mends. This
/// joins a model's components one pair at a time instead, by solving a small patch round the place
/// where they come closest, and keeps only what leaves fewer.
class Mender {
 public:
  /// The networks are those that must be in one piece. They must outlive it.
  Mender(const Formula& formula, std::vector<const Network*> networks);

  /// Starts from the formula's last model, and keeps the assumptions. Returns whether each network
  /// is now in one piece. It gives up once `waste` passes `most_waste`.
  bool mend(Lits assumptions, double most_waste);
  /// After that: the values of the networks' literals, and each network's components.
  std::vector<Lit> proposal() const;
  const std::vector<Components>& components() const { return components_; }
  /// The effort that its joins have not earned, as Engine::effort has it.
  double waste() const { return waste_; }

 private:
  Components components_of(const Network& network) const;
  void join_all(size_t network, double most_waste);
  /// A shortest way from the component to another.
  std::vector<uint32_t> bridge(size_t network, uint32_t component);
  /// Tries a patch of about `margin` vertices on each side of that way.
  bool join(size_t network, uint32_t component, size_t margin);

  const Formula& formula_;
  std::vector<const Network*> networks_;
  sat::Patchwork patchwork_;
  std::vector<Components> components_;
  std::minstd_rand random_;
  double effort_ = 0;
  double waste_ = 0;
};

}  // namespace gsolve::encode
