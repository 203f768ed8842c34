#pragma once

#include <optional>

#include "partition/instance.hpp"
#include "presolve/facts.hpp"
#include "relax/definitions.hpp"

namespace gsolve::partition {

/// Connected subgraphs of one graph that can share no vertex, so that each vertex has one label.
struct Labelling {
  /// A variable that follows from the label of one vertex.
  struct Setting {
    ir::Term variable;
    Vertex vertex;
    /// By label.
    std::vector<int64_t> values;
  };

  /// By label. If a vertex can be in none, one more label stands for that.
  std::vector<const ir::Subgraph*> districts;
  Label labels = 0;
  Allowed allowed;
  std::vector<Setting> settings;
};

/// The largest family of two or more connected subgraphs with the same edges. This is quick.
std::vector<const ir::Subgraph*> districts_of(const ir::Problem& problem);

std::optional<Labelling> find_labelling(const ir::Problem& problem, const presolve::Facts& facts,
                                        const relax::Definitions& definitions);

}  // namespace gsolve::partition
