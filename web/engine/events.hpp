#pragma once

#include <string>

#include "gsolve/gsolve.hpp"

/// Each event of `src/protocol.ts`, as JSON.
namespace gsolve::web {

std::string catalogue_event();
std::string text_event(std::string_view type, const std::string& text);
std::string error_event(const Error& error);
std::string board_event(Model& model, const std::vector<Error>& notes);
std::string data_event(Model& model, const std::string& bundled, const std::vector<Error>& notes);
std::string improvement_event(const Solution& solution);
std::string standing_event(const Outcome& so_far);
std::string outcome_event(const Outcome& outcome);
std::string puzzle_event(const Puzzle& puzzle, const Brief& brief);

}  // namespace gsolve::web
