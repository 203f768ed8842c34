#pragma once

/// The whole public interface. `docs/library.md` is its guide.

#include "gsolve/cancel.hpp"
#include "gsolve/error.hpp"
#include "gsolve/language.hpp"
#include "gsolve/model.hpp"
#include "gsolve/options.hpp"
#include "gsolve/outcome.hpp"
#include "gsolve/outline.hpp"
#include "gsolve/picture.hpp"
#include "gsolve/puzzle.hpp"
#include "gsolve/sharing.hpp"
#include "gsolve/value.hpp"
