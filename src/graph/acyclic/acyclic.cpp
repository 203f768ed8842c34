#include "graph/acyclic/acyclic.hpp"

#include "graph/common/check.hpp"
#include "graph/common/faults.hpp"

namespace gsolve::graph {
namespace {

bool is_acyclic(const ir::Chosen& chosen) {
  std::vector<uint32_t> arcs_in(chosen.subgraph.vertices.size());
  for (const ir::Edge& arc : chosen.edges) ++arcs_in[arc.to];
  return count_entered(chosen.edges, arcs_in) == arcs_in.size();
}

}  // namespace

const ir::Shape kAcyclic{.is_directed = true,
                         .allows_loops = false,
                         .holds = is_acyclic,
                         .encode = encode::encode_acyclic,
                         .fault = cyclic_part,
                         .formulate = lp::formulate_acyclic};

}  // namespace gsolve::graph
