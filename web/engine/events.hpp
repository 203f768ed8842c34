#pragma once

#include <string>

#include "gsolve/gsolve.hpp"
#include "gsolve/outline.hpp"

/// The events of `src/protocol.ts`, as JSON.
namespace gsolve::web {

std::string catalogue_event();
std::string text_event(std::string_view type, const std::string& text);
std::string error_event(const Error& error);
std::string outline_event(const Outline& outline);
std::string board_event(Model& model, const std::optional<Picture>& picture,
                        const std::vector<Error>& notes);
std::string data_event(Model& model, const std::string& bundled, const std::vector<Error>& notes);
std::string improvement_event(const Solution& solution, const Outcome& so_far);
std::string standing_event(const Outcome& so_far);
std::string outcome_event(const Outcome& outcome);
std::string puzzle_event(const Puzzle& puzzle, const Brief& brief);

/// A short text that tells solutions apart.
std::string key_of(const Solution& solution);

}  // namespace gsolve::web
