#pragma once

#include "library/session.hpp"

namespace gsolve::library {

/// As Model::snapshot.
Snapshot snapshot_of(Session& session, const std::vector<Input>& more);

}  // namespace gsolve::library
