#pragma once

#include <string>

#include "library/session.hpp"

namespace gsolve::library {

/// The session's data as a link to puzz.link.
std::string link_of(Session& session);

}  // namespace gsolve::library
