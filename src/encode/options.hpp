#pragma once

#include <string>

namespace gsolve::encode {

enum class IntEncoding { Auto, Order, Direct, Log };

struct Options {
  /// A name from graph_encoders().
  std::string graph = "auto";
  IntEncoding integers = IntEncoding::Auto;
  /// Gives each origin a literal that turns its constraints on.
  bool guards_origins = false;
};

}  // namespace gsolve::encode
