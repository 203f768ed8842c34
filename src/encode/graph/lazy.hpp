#pragma once

#include "encode/graph/cuts.hpp"
#include "encode/graph/graph_encoder.hpp"

namespace gsolve::encode {

/// Enforces any shape by cuts alone.
class LazyRefiner : public Refiner {
 public:
  LazyRefiner(Formula& formula, Network network);

  bool accept_or_cut() override;
  bool require_count(Lits counted, int64_t count) override;
  const Network* mendable() const override {
    const bool is_undirected = network_.is_cycle() || network_.shape == ir::Shape::Connected;
    return is_undirected && !cuts_.has_count() ? &network_ : nullptr;
  }
  void cut(const Components& components) override { cuts_.cut(components); }

 protected:
  /// Cuts off a model that has these components.
  virtual void refute(const Components& components) { cuts_.refute(components); }

  Formula& formula_;
  Network network_;
  ConnectivityCuts cuts_;
};

}  // namespace gsolve::encode
