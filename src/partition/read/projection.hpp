#pragma once

#include "partition/read/labelling.hpp"

namespace gsolve::partition {

/// A problem in terms of its labels. Most other variables are replaced by the value that the labels
/// imply for them, or by one that is as good as any.
struct Projection {
  /// Its first variables are the labels.
  ir::TermStore store;
  /// The variables that are left besides, and those of the problem that they stand for.
  std::vector<ir::Term> free;
  std::vector<ir::Term> free_sources;
  /// All constraints but the graphs.
  std::vector<ir::Term> rules;
  ir::Term cost = ir::kFalse;
  /// Each variable of the problem, and what replaces it.
  std::vector<std::pair<ir::Term, ir::Term>> replacements;

  /// Whether each solution gives one here, with the same labels and no greater cost.
  bool is_relaxation = true;
  /// Whether each solution here, with connected districts, gives one of the problem.
  bool is_whole = true;
  /// Whether the labels decide all that is shown.
  bool decides_shown = true;

  static ir::Term label_of(Vertex vertex) { return ir::Term::of_node(vertex + 1); }
};

/// Throws an Error if the problem is too large or too deep.
Projection project(const ir::Problem& problem, const Labelling& labelling,
                   const presolve::Domains& domains, const relax::Definitions& definitions,
                   const Context& context);

}  // namespace gsolve::partition
