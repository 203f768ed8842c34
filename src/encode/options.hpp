#pragma once

#include <string>

namespace gsolve::encode {

enum class IntEncoding { Auto, Order, Direct, Log, Native };

struct Options {
  /// A name from graph_encoders().
  std::string graph_encoder = "auto";
  IntEncoding integers = IntEncoding::Auto;
  /// Gives each origin a literal that turns its constraints on.
  bool guards_origins = false;
  /// Gives each edge a literal of its own, so that any can be assumed.
  bool keeps_edges = false;
};

}  // namespace gsolve::encode
