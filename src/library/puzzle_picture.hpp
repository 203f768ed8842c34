#pragma once

#include "flatten/instance.hpp"
#include "generate/layout.hpp"

namespace gsolve::library {

/// Model::draw_unsolved.
std::optional<Picture> drawn_unsolved(flatten::Instance& instance,
                                      std::vector<flatten::OpenMark>* open = nullptr);

/// What the model draws when nothing of the solution is known. A clue that this leaves unseen is
/// written in its cell, as all are for a model that draws nothing.
Picture picture_of(flatten::Instance& instance, const generate::Layout& all,
                   const generate::Board& board, const std::vector<NamedValue>& clues,
                   bool declares_clues);

}  // namespace gsolve::library
