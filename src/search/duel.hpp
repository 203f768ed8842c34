#pragma once

#include <memory>

#include "gsolve/error.hpp"
#include "search/engine.hpp"

namespace gsolve::search {

/// When `auto` tries native integers beside clauses, and for how long each waits, as Team::add has
/// it.
struct Rivalry {
  bool tries_native = false;
  double native_delay = 0;
  double clauses_delay = 0;
  /// Whether a variable is so wide that native bounds might creep, and need clauses to fall back
  /// on.
  bool may_creep = false;
};

Rivalry rivalry_of(const Task& task);

Task with_native_integers(Task task);

/// Whether an error is one engine's own limit, which another need not meet.
bool is_own_limit(const Error& error);

/// An engine of each kind takes turns at a first solution. Returns the one that answers first,
/// with its answer.
std::pair<std::unique_ptr<Engine>, Answer> duel(const Task& task, const Rivalry& rivalry);

}  // namespace gsolve::search
