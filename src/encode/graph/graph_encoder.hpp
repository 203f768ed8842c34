#pragma once

#include <memory>
#include <string_view>

#include "encode/graph/network.hpp"
#include "encode/options.hpp"
#include "encode/refiner.hpp"

namespace gsolve::encode {

/// Encodes reachability. Chosen edges already imply their ends, and a cycle has its degrees.
struct GraphEncoder {
  std::string_view name;
  /// Whether the clauses alone are the whole constraint, so that there is no refiner.
  bool is_eager;
  std::unique_ptr<Refiner> (*encode)(Formula&, Network&&, const Options&);
};

std::span<const GraphEncoder> graph_encoders();

std::unique_ptr<Refiner> encode_with_cuts(Formula& formula, Network&& network,
                                          const Options& options);
std::unique_ptr<Refiner> encode_adaptively(Formula& formula, Network&& network,
                                           const Options& options);
std::unique_ptr<Refiner> encode_with_parity(Formula& formula, Network&& network,
                                            const Options& options);

}  // namespace gsolve::encode
