#pragma once

#include <string>

#include "library/session.hpp"

namespace gsolve::library {

/// The session's statements as one model. Parameters take their data as defaults, and imports name
/// whole paths, so that it runs from anywhere with no other file given.
std::string transcript(Session& session);

}  // namespace gsolve::library
