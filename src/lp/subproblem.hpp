#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lp/formulation.hpp"

namespace gsolve::lp {

struct Verdict {
  enum class Kind {
    /// It had a solution. Unless the cutoff has fallen, the point is worth checking again.
    Accepted,
    /// No wanted solution gives the images of `core` these values.
    Refuted,
    Undecided,
  };

  Kind kind = Kind::Undecided;
  /// Numbers of images.
  std::vector<uint32_t> core = {};
};

/// Refutes just the point in hand.
inline Verdict refutation_of_all(const Formulation& formulation) {
  Verdict verdict{Verdict::Kind::Refuted};
  for (uint32_t image = 0; image < formulation.images.size(); ++image) {
    if (formulation.images[image].is_decisive) verdict.core.push_back(image);
  }
  return verdict;
}

/// Knows the whole problem, of which the program is only a relaxation, as in logic-based Benders
/// decomposition (Hooker and Ottosson, 2003).
class Subproblem {
 public:
  virtual ~Subproblem() = default;

  /// The greatest cost of a wanted solution, if there is a limit. It never rises.
  virtual std::optional<Wide> cutoff() const = 0;
  /// Looks for a wanted solution that gives the decisive images these values, or at least those
  /// that are not wide. Each further unit of `patience` doubles the effort.
  virtual Verdict check(const Formulation& formulation, std::span<const int64_t> values,
                        int patience) = 0;
};

}  // namespace gsolve::lp
