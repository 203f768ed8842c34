#include "encode/graph/graph_encoder.hpp"

#include "encode/graph/positions.hpp"

namespace gsolve::encode {
namespace {

template <CounterChoice kCounters>
std::unique_ptr<Refiner> encode_eagerly(Formula& formula, Network&& network,
                                        const Options& /*options*/) {
  encode_positions(formula, network, kCounters);
  return nullptr;
}

}  // namespace

std::span<const GraphEncoder> graph_encoders() {
  static constexpr GraphEncoder kEncoders[] = {
      {"auto", false, encode_adaptively},
      {"lazy", false, encode_with_cuts},
      {"distance", true, encode_eagerly<one_binary_counter>},
      {"crt", true, encode_eagerly<coprime_counters>},
      {"lfsr", true, encode_eagerly<one_shift_register>},
      {"parity", false, encode_with_parity},
  };
  return kEncoders;
}

}  // namespace gsolve::encode
