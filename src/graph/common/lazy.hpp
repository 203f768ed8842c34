#pragma once

#include "encode/refiner.hpp"
#include "graph/common/cuts.hpp"

namespace gsolve::encode {

/// A refiner that starts with cuts. As those drag on it may encode more, and a small network is the
/// cheaper to encode, so it waits less.
class NetworkRefiner : public Refiner {
 public:
  NetworkRefiner(Formula& formula, Network network)
      : formula_(formula), network_(std::move(network)) {}

  const Network& network() const { return network_; }

 protected:
  bool rejects() {
    ++rejections_;
    return false;
  }
  /// The search's so far. A rejected model counts as several.
  int64_t conflicts() const {
    return static_cast<int64_t>(formula_.conflicts() +
                                formula_.params().conflicts_per_rejection * rejections_);
  }
  /// Calls `encode_eagerly` once that is due.
  template <typename Encode>
  Guidance fall_back(Encode encode_eagerly) {
    if (is_complete_) return {};
    const int64_t left =
        formula_.params().conflicts_per_vertex_before_eager * network_.live(formula_) - conflicts();
    if (left > 0) return {kTrue, left};
    is_complete_ = true;
    formula_.context().count("eager fallback");
    encode_eagerly();
    return {};
  }

  Formula& formula_;
  Network network_;
  /// Whether the clauses have come to hold the whole constraint.
  bool is_complete_ = false;

 private:
  uint64_t rejections_ = 0;
};

/// Keeps a network in one piece by cuts alone.
class LazyRefiner : public NetworkRefiner {
 public:
  using NetworkRefiner::NetworkRefiner;

  bool accept_or_cut() override {
    const Components components = cuts_.is_strong ? Components::strong(formula_, network_)
                                                  : Components::of_model(formula_, network_);
    if (cuts_.accepts(components)) return true;
    refute(components);
    return rejects();
  }
  ConnectivityCuts* connectivity() override { return &cuts_; }

 protected:
  /// Cuts off a model that has these components.
  virtual void refute(const Components& components) { cuts_.refute(components); }

  ConnectivityCuts cuts_{formula_, network_};
};

}  // namespace gsolve::encode
