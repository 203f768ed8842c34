#pragma once

#include <memory>

#include "partition/read/projection.hpp"

namespace gsolve::partition {

/// The rules and the part of the cost that an instance lacks, in a projection's terms.
struct Residue {
  std::vector<ir::Term> rules;
  /// The instance's offset has its least value, so this is never negative.
  ir::Term cost = ir::kFalse;
};

struct Reading {
  std::vector<const ir::Subgraph*> districts;
  Projection projection;
  Instance instance;
  Residue residue;
  /// By label: whether it and the label before can change places in any solution.
  std::vector<uint8_t> is_twin;
};

/// Null if the problem has no districts, or none that can be read.
std::unique_ptr<const Reading> read_partition(const ir::Problem& problem,
                                              const presolve::Facts& facts,
                                              const relax::Definitions& definitions,
                                              const Context& context);

/// The value for `is_twin`, from all the rest.
std::vector<uint8_t> find_twins(const Reading& reading, const Context& context);

}  // namespace gsolve::partition
