#pragma once

#include <string>

#include "library/loading.hpp"

namespace gsolve::library {

/// Adds the data that a link would set, in place of any other.
void follow_rules_of_link(std::vector<Entry>& history);

/// The session's data as a link to puzz.link.
std::string link_of(const std::vector<Entry>& history, flatten::Instance& instance);

}  // namespace gsolve::library
