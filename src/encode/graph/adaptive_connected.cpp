#include <cmath>

#include "encode/graph/adaptive.hpp"
#include "encode/graph/lookahead.hpp"
#include "encode/graph/positions.hpp"
#include "encode/graph/walks.hpp"

namespace gsolve::encode {
namespace {

class ConnectedRefiner final : public EscalatingRefiner {
 public:
  using EscalatingRefiner::EscalatingRefiner;

  Guidance guide() override {
    const Thresholds& thresholds = options_.thresholds;
    if (is_complete_ || add_walks()) return {};
    const auto size = static_cast<double>(live_vertices());
    const int64_t left =
        effort_until(parents_ ? thresholds.effort_per_vertex_before_eager * size
                              : thresholds.effort_before_parents * std::sqrt(size));
    if (left > 0) return {kTrue, left};
    if (parents_) {
      options_.count("eager fallback");
      is_complete_ = true;
      add_depths(formula_, network_, *parents_);
    } else {
      options_.count("parents");
      parents_ = choose_parents(formula_, network_);
    }
    return guide();
  }

  Lits prepare_deduction() override {
    if (formula_.conflicts() >= options_.thresholds.conflicts_before_small_sets &&
        !std::exchange(has_tried_small_sets_, true) && !is_complete_ && cuts_.cut_small_sets())
      options_.count("small sets");
    return lookahead_.focus();
  }

  bool cut_known() override {
    const std::optional<Components> parts = lookahead_.news();
    if (!parts || parts->count() < 2) return false;
    cuts_.cut_known(*parts);
    return true;
  }

  bool allows(sat::Prober& prober) override {
    if (is_complete_ || lookahead_.stays_connected(prober)) return true;
    options_.count("probe that parts");
    return false;
  }

 private:
  /// A bound on the size is one on the distance from any vertex that is in. Returns whether the
  /// network now needs nothing more.
  bool add_walks() {
    constexpr int64_t kStepsAtOnce = 5'000;
    constexpr int64_t kStepsPerConflict = 30;
    const int64_t most = network_.most_vertices;
    const int64_t live = live_vertices();
    if (has_walks_ || most >= live || live * most > kStepsAtOnce + kStepsPerConflict * effort())
      return false;
    // From an unknown vertex they propagate less, and pay only for a small subgraph.
    const bool has_root = !network_.forced(formula_).empty();
    if (!has_root && 3 * most > live) return false;
    options_.count(has_root ? "walks" : "walks with no root");
    has_walks_ = true;
    require_walks(formula_, network_, choose_start(formula_, network_), most - 1);
    return is_complete_ = has_root;
  }

  Lookahead lookahead_{formula_, network_};
  bool has_tried_small_sets_ = false;
  bool has_walks_ = false;
  std::optional<Parents> parents_;
  bool is_complete_ = false;
};

}  // namespace

std::unique_ptr<Refiner> refine_connected(Formula& formula, Network network,
                                          const Options& options) {
  return std::make_unique<ConnectedRefiner>(formula, std::move(network), options);
}

}  // namespace gsolve::encode
