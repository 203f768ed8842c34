#include "encode/graph/graph_encoder.hpp"

namespace gsolve::encode {

std::span<const GraphEncoder> graph_encoders() {
  static constexpr GraphEncoder kEncoders[] = {
      {"auto", false, encode_with_cuts},
      {"lazy", false, encode_with_cuts},
  };
  return kEncoders;
}

}  // namespace gsolve::encode
