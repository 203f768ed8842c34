#pragma once

#include <algorithm>

#include "lp/certificate.hpp"
#include "lp/domains.hpp"

namespace gsolve::lp {

/// A certificate's reduced costs. With a cutoff, they keep columns near their cheaper bounds.
class ReducedCosts {
 public:
  ReducedCosts() = default;
  /// `bounds` must be those of the certificate.
  ReducedCosts(const Certificate& certificate, std::span<const Column> columns,
               std::span<const Range> bounds)
      : level_(certificate.level()) {
    for (const Column column : columns) {
      if (!bounds[column].is_fixed() && certificate.reduced_cost(column) != 0)
        slopes_.push_back({certificate.reduced_cost(column), column, bounds[column]});
    }
  }

  /// Those that hold for every point within the cutoff. It gives none of them twice.
  std::vector<Restriction> take_restrictions(Wide cutoff) {
    // With no room, the bound alone closes the node.
    const Wide room = std::max<Wide>(level_.room(cutoff), 0);
    std::vector<Restriction> found;
    std::erase_if(slopes_, [&](Slope& slope) {
      Range& range = slope.range;
      const Wide rate = magnitude(slope.reduced_cost);
      if (rate * (Wide{range.hi} - range.lo) <= room) return false;
      const Wide steps = rate > room ? 0 : room / rate;
      if (slope.reduced_cost > 0) {
        range.hi = static_cast<int64_t>(range.lo + steps);
      } else {
        range.lo = static_cast<int64_t>(range.hi - steps);
      }
      found.push_back({slope.column, range});
      return range.is_fixed();
    });
    return found;
  }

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
