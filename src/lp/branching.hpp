#pragma once

#include <array>
#include <optional>
#include <unordered_map>

#include "local/random.hpp"
#include "lp/tree.hpp"

namespace gsolve::lp {

/// Splits a node into `column <= last_down` and the rest.
struct Branch {
  Column column = 0;
  int64_t last_down = 0;
  /// The objective that each side is expected to have.
  Simplex::Trial estimates = {};
};

/// Reliability branching: a column is tried on the simplex until its pseudo-costs are known
/// (Achterberg, Koch and Martin, 2005).
class Brancher {
 public:
  Brancher(const Formulation& formulation, NodeLp& lp, const Domains& domains, const Params& params)
      : formulation_(formulation), lp_(lp), domains_(domains), params_(params) {}

  /// After an optimal solve. Empty if the point is integral. A side whose objective passes `limit`
  /// needs no more search.
  std::optional<Branch> choose(double limit);
  /// The same with no trial: a column that is nearly at its next value, whose estimates say go up.
  std::optional<Branch> choose_for_dive(local::Random& random) const;
  /// Splits a decisive column that is not fixed, without the simplex. Empty if there is none.
  std::optional<Branch> choose_among(std::span<const Column> columns) const;
  void learn(const Descent& descent, double objective);

 private:
  struct Average {
    double sum = 0;
    int count = 0;

    double value_or(double fallback) const { return count > 0 ? sum / count : fallback; }
  };
  /// What the objective gains for each step down, and for each step up.
  using PseudoCosts = std::array<Average, 2>;

  std::vector<Column> candidates() const;
  Branch guess(Column column) const;

  const Formulation& formulation_;
  NodeLp& lp_;
  const Domains& domains_;
  const Params& params_;
  std::unordered_map<Column, PseudoCosts> pseudo_costs_;
  PseudoCosts overall_;
};

}  // namespace gsolve::lp
