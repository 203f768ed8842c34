#include "encode/graph/lazy.hpp"

#include <utility>

#include "encode/graph/acyclic.hpp"
#include "encode/graph/regions.hpp"

namespace gsolve::encode {

LazyRefiner::LazyRefiner(Formula& formula, Network network)
    : formula_(formula), network_(std::move(network)), cuts_(formula, network_) {}

bool LazyRefiner::accept_or_cut() {
  if (network_.shape == ir::Shape::Acyclic) return !cut_cycles(formula_, network_);
  const Components components = network_.shape == ir::Shape::StronglyConnected
                                    ? Components::strong(formula_, network_)
                                    : Components::of_model(formula_, network_);
  if (cuts_.accepts(components)) return true;
  refute(components);
  return false;
}

bool LazyRefiner::require_count(Lits counted, int64_t count) {
  return network_.shape != ir::Shape::Acyclic && cuts_.require_count(counted, count);
}

std::unique_ptr<Refiner> encode_with_cuts(Formula& formula, Network&& network,
                                          const Options& options) {
  if (ir::has_regions(network.shape))
    return refine_regions(formula, std::move(network), options, false);
  return std::make_unique<LazyRefiner>(formula, std::move(network));
}

}  // namespace gsolve::encode
