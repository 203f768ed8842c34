#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gsolve/model.hpp"

/// What an editor or a prompt needs to know about the language.
namespace gsolve {

std::string version();

/// What a text is, going by its syntax alone.
struct Phrase {
  enum class Kind { Blank, Statements, Expression, Unfinished };
  Kind kind = Kind::Blank;
  /// What an unfinished text lacks.
  std::optional<Error> lack = {};
};

/// Throws an Error if no more text could mend it.
Phrase classify(const Input& text, const Settings& settings = {});

/// The statements, built-ins, library functions and modules.
std::vector<std::string> documented_names();
/// Empty for any other name.
std::string documentation(const std::string& topic);

}  // namespace gsolve
