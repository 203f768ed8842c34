#pragma once

#include "encode/terms.hpp"
#include "graph/common/encoders.hpp"
#include "graph/common/network.hpp"

namespace gsolve::encode {

/// Undirected edges with literals of their own, which stand in for a subgraph's.
class Substitution {
 public:
  virtual ~Substitution() = default;

  /// Whether it is still sound, now that the problem has grown.
  virtual bool still_applies(const ir::TermStore& store, const ir::Usage& usage) const = 0;
  /// Sets the entries of the subgraph's own edges in `values`, from the formula's last model.
  virtual void decode(const Formula& formula, std::vector<int64_t>& values) const = 0;

  std::vector<Edge> edges;
};

/// One graph constraint, and all that its shape needs to encode it.
struct GraphSite {
  const ir::Problem& problem;
  const ir::Subgraph& subgraph;
  Formula& formula;
  TermEncoder& terms;
  const Options& options;
  const GraphEncoder& encoder;
  Lit guard;
  /// No solution chooses more.
  int64_t most_vertices;
  /// What the shape's `prepare` gave.
  const Substitution* substitution;

  /// Posts that edges need their ends. With the guard off the network is empty, which every shape
  /// allows, so no cut needs to know of guards. An edge that is known to be out is dropped, unless
  /// `keeps_unchosen` and both of its ends may be in.
  Network network(bool keeps_unchosen = false) const;
};

}  // namespace gsolve::encode
