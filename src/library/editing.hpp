#pragma once

#include <optional>

#include "library/session.hpp"

namespace gsolve::library {

/// If the entry is one assignment to a parameter, such as `clue[3, 3] := 2;`: data that gives the
/// parameter its new value.
std::optional<Entry> as_edit(Session& session, const Entry& statements);

}  // namespace gsolve::library
