#pragma once

#include "lp/certificate.hpp"
#include "lp/domains.hpp"

namespace gsolve::lp {

/// A certificate's reduced costs. With a cutoff, they keep columns near their cheaper bounds.
class ReducedCosts {
 public:
  ReducedCosts() = default;
  /// `bounds` must be those of the certificate.
  ReducedCosts(const Certificate& certificate, std::span<const Column> columns,
               std::span<const Range> bounds);

  /// Those that hold for every point within the cutoff. It gives none of them twice.
  std::vector<Restriction> take_restrictions(Wide cutoff);

 private:
  struct Slope {
    Wide reduced_cost;
    Column column;
    Range range;
  };

  Certificate::Level level_;
  std::vector<Slope> slopes_;
};

}  // namespace gsolve::lp
