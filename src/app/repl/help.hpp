#pragma once

#include <string>

#include "app/repl/line_reader.hpp"
#include "gsolve/model.hpp"

/// What the REPL knows about names: for `:help`, and for completion.
namespace gsolve::app {

/// With no topic, the list of commands.
std::string help_on(const std::string& topic);

Completions complete(const std::string& before_cursor, Model& model);

}  // namespace gsolve::app
