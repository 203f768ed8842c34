#include <algorithm>

#include "cp/propagator.hpp"

namespace gsolve::cp {
namespace {

class Product final : public Propagator {
 public:
  Product(Number a, Number b, Number product) : a_(a), b_(b), product_(product) {}

  std::vector<Side> inputs() const override {
    std::vector<Side> sides;
    for (const Number number : {a_, b_, product_})
      sides.insert(sides.end(), {number.side, opposite(number.side)});
    return sides;
  }

  bool propagate(Trail& trail, Reason /*own*/) override {
    constexpr uint64_t kSteps = 20;
    steps += kSteps;
    const auto has_sign = [&](Number n) { return trail.lo(n) >= 0 || trail.hi(n) <= 0; };
    if (!has_sign(a_) || !has_sign(b_)) return bound_by_corners(trail);
    const bool flips_a = trail.lo(a_) < 0;
    const bool flips_b = trail.lo(b_) < 0;
    const Number a = flips_a ? -a_ : a_;
    const Number b = flips_b ? -b_ : b_;
    const Number product = flips_a != flips_b ? -product_ : product_;
    return bound_product(trail, a, b, product) && bound_factor(trail, a, b, product) &&
           bound_factor(trail, b, a, product);
  }

 private:
  bool bound_by_corners(Trail& trail) const {
    const int64_t a[] = {trail.lo(a_), trail.hi(a_)};
    const int64_t b[] = {trail.lo(b_), trail.hi(b_)};
    const auto [lo, hi] = std::minmax({a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]});
    const Atom because[] = {at_least(a_, a[0]), at_most(a_, a[1]), at_least(b_, b[0]),
                            at_most(b_, b[1])};
    return trail.set(at_least(product_, lo), because) && trail.set(at_most(product_, hi), because);
  }

  /// In these two, no factor is negative.
  static bool bound_product(Trail& trail, Number a, Number b, Number product) {
    return trail.set(at_least(product, trail.lo(a) * trail.lo(b)),
                     {at_least(a, trail.lo(a)), at_least(b, trail.lo(b))}) &&
           trail.set(
               at_most(product, trail.hi(a) * trail.hi(b)),
               {at_most(a, trail.hi(a)), at_most(b, trail.hi(b)), at_least(a, 0), at_least(b, 0)});
  }

  static bool bound_factor(Trail& trail, Number factor, Number other, Number product) {
    if (const int64_t least = trail.lo(other); least > 0) {
      const int64_t most = trail.hi(product) / least;
      if (!trail.set(at_most(factor, most),
                     {at_least(other, least), at_most(product, (most + 1) * least - 1)}))
        return false;
    }
    const int64_t most = trail.hi(other);
    if (most == 0 || trail.lo(product) <= 0) return true;
    const int64_t least = (trail.lo(product) + most - 1) / most;
    return trail.set(at_least(factor, least), {at_most(other, most), at_least(other, 0),
                                               at_least(product, (least - 1) * most + 1)});
  }

  Number a_;
  Number b_;
  Number product_;
};

}  // namespace

std::unique_ptr<Propagator> make_product(Number a, Number b, Number product) {
  return std::make_unique<Product>(a, b, product);
}

}  // namespace gsolve::cp
