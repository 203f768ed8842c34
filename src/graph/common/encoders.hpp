#pragma once

#include <span>
#include <string_view>

#include "encode/refiner.hpp"
#include "graph/common/counter.hpp"

namespace gsolve::encode {

/// What `--graph-encoder` chooses. Each shape reads what applies to it.
struct GraphEncoder {
  std::string_view name;
  /// If not null, the encoder is eager, and these count the positions.
  CounterChoice counters = nullptr;
  /// Whether a lazy one adds more than cuts as the search drags on.
  bool adapts = false;
  bool has_parity = false;

  bool is_eager() const { return counters != nullptr; }
};

inline std::span<const GraphEncoder> graph_encoders() {
  static constexpr GraphEncoder kEncoders[] = {
      {"auto", nullptr, true},          {"lazy"},
      {"distance", one_binary_counter}, {"crt", coprime_counters},
      {"lfsr", one_shift_register},     {"parity", nullptr, true, true}};
  return kEncoders;
}

}  // namespace gsolve::encode
