#pragma once

#include <unordered_map>

#include "ir/usage.hpp"
#include "params/context.hpp"
#include "presolve/domains.hpp"

namespace gsolve::presolve {

/// What all of a problem's solutions have in common, as far as its constraints show it one by one.
/// It stays true as the problem grows, and says nothing of the newer nodes.
///
/// The problem's constraints may be replaced by three things: the variables' domains, the values of
/// the fixed Booleans, and the definitions of the residue.
struct Facts {
  ir::Usage usage;
  Domains domains;
  /// The Boolean terms that must hold, but that their arguments' domains do not make hold.
  std::vector<Term> residue = {};
  /// For each node that equals another: the term that stands for its whole class.
  std::unordered_map<uint32_t, Term> leaders = {};
  /// By subgraph.
  std::vector<int64_t> most_vertices = {};

  Term leader(Term term) const {
    const auto found = leaders.find(term.node());
    return found != leaders.end() ? found->second.negated_if(term.is_negated()) : term;
  }
};

std::shared_ptr<const Facts> presolve(const ir::Problem& problem, const Context& context);

}  // namespace gsolve::presolve
