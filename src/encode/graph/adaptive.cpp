#include "encode/graph/adaptive.hpp"

#include <utility>

#include "encode/graph/lazy.hpp"
#include "encode/graph/positions.hpp"
#include "encode/graph/regions.hpp"

namespace gsolve::encode {
namespace {

class DigraphRefiner final : public EscalatingRefiner {
 public:
  using EscalatingRefiner::EscalatingRefiner;

  Guidance guide() override {
    if (is_complete_) return {};
    const int64_t left = effort_until(options_.thresholds.effort_per_vertex_before_eager *
                                      static_cast<double>(live_vertices()));
    if (left > 0) return {kTrue, left};
    is_complete_ = true;
    options_.count("eager fallback");
    encode_positions(formula_, network_, one_binary_counter);
    return {};
  }

 private:
  bool is_complete_ = false;
};

std::unique_ptr<Refiner> adaptive_refiner(Formula& formula, Network&& network,
                                          const Options& options, bool has_parity) {
  if (ir::has_regions(network.shape))
    return refine_regions(formula, std::move(network), options, true);
  if (network.is_cycle()) return refine_cycle(formula, std::move(network), options, has_parity);
  if (network.shape == ir::Shape::Connected)
    return refine_connected(formula, std::move(network), options);
  return std::make_unique<DigraphRefiner>(formula, std::move(network), options);
}

}  // namespace

std::unique_ptr<Refiner> encode_adaptively(Formula& formula, Network&& network,
                                           const Options& options) {
  return adaptive_refiner(formula, std::move(network), options, false);
}

std::unique_ptr<Refiner> encode_with_parity(Formula& formula, Network&& network,
                                            const Options& options) {
  return adaptive_refiner(formula, std::move(network), options, true);
}

}  // namespace gsolve::encode
