#pragma once

#include <optional>
#include <vector>

#include "gsolve/model.hpp"

namespace gsolve {

/// What a model's parameters are, for an editor that must go on when the model or its data is at
/// fault.
struct Outline {
  /// As declared after a second `::`.
  enum class Role { None, Clue, Kept, Rooms, Rectangles, Pattern };

  struct Parameter {
    /// Its value is open if it was not reached. An array with a role and no data is blank.
    Datum datum;
    size_t rank = 0;
    Role role = Role::None;
    bool is_integer = false;
    bool has_default = false;
    std::optional<int64_t> blank = {};
  };

  std::vector<Parameter> parameters;
  /// The first fault before the last parameter had its value.
  std::optional<Error> error = {};
  bool has_unused_data = false;
};

/// Runs the model only as far as its last parameter. With no `data` at all, it only parses it.
Outline outline_of(const Input& model, const std::vector<Input>& data,
                   const CancelFlag* cancel = nullptr);

}  // namespace gsolve
