#pragma once

#include <functional>
#include <optional>

#include "data/parameter.hpp"
#include "gsolve/puzzle.hpp"

namespace gsolve::generate {

/// An array that is being filled.
struct Parameter {
  using Role = syntax::Type::Role;

  const syntax::Expr* name = nullptr;
  Role role = Role::Clue;
  /// The values of a clue or a pattern's cell; or the sizes of a room.
  IntSet values = {};
  data::Value blank = {};
  /// The share of a pattern's cells that are not blank.
  double share = 1;
  /// The number of rooms, or 0 for any.
  size_t count = 0;
  /// If it is not empty: the expression that gives the array in a solution.
  std::string formula = {};
  std::vector<data::Dimension> dimensions = {};
  /// Its value for the board that is being flattened.
  data::Value array = {};

  /// Whether it is searched clue by clue. The others are the ground that the clues stand on.
  bool holds_clues() const { return role == Role::Clue || (role == Role::Kept && formula.empty()); }
  void clear();
};

/// `blank` is the brief's, which goes before the declared one. `given` is an array, or Nothing.
Parameter parameter_of(const data::Parameter& declared, const std::optional<std::string>& blank,
                       const data::Value& given, const data::Enums& enums, const Budget& budget);

bool have_one_shape(const Parameter& a, const Parameter& b);

}  // namespace gsolve::generate
