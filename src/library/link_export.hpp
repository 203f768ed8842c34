#pragma once

#include <string>

#include "library/loading.hpp"

namespace gsolve::library {

/// The session's data as a link to puzz.link.
std::string link_of(const std::vector<Entry>& history, flatten::Instance& instance);

}  // namespace gsolve::library
