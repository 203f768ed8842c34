#pragma once

#include "relax/decoding.hpp"
#include "steiner/instance.hpp"

namespace gsolve::steiner {

/// Whether a problem is one tree or connected subgraph on variables of its own, with a cost and no
/// other rule. No edge may have a prize.
bool is_bare_tree(const ir::Problem& problem, const relax::Definitions& definitions,
                  const relax::LinearModel& model);

/// That of such a model. The first pieces are its graph's vertices, and then its edges.
struct Reading {
  explicit Reading(const relax::LinearModel& linear);

  Piece pieces() const { return model.graphs[0].size() + model.graphs[0].edges.size(); }
  relax::Point point_of(std::span<const Piece> pieces) const;

  const relax::LinearModel& model;
  Instance instance;
  /// What the empty subgraph costs, in the model's units.
  Wide offset = 0;
};

}  // namespace gsolve::steiner
