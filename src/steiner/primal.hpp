#pragma once

#include "steiner/ascent.hpp"

namespace gsolve::steiner {

/// Grows a tree along an ascent's support, spans and prunes it, and tells the ledger. Returns each
/// vertex's degree in it.
std::vector<uint32_t> build_tree(const Instance& instance, const Ascent& ascent, Ledger& ledger);

}  // namespace gsolve::steiner
