#include "graph/connected/connected.hpp"

#include "graph/common/check.hpp"
#include "graph/common/faults.hpp"
#include "graph/common/reach.hpp"

namespace gsolve::graph {
namespace {

bool is_tree(const ir::Chosen& chosen) {
  return chosen.vertices.empty() ||
         (chosen.edges.size() + 1 == chosen.vertices.size() && is_connected(chosen));
}

constexpr ir::Shape in_one_piece(bool allows_cycles, bool (&holds)(const ir::Chosen&)) {
  return {.is_directed = false,
          .allows_loops = allows_cycles,
          .holds = holds,
          .encode = encode::encode_connected,
          .fault = allows_cycles ? closed_part : no_tree,
          .is_one_piece = true,
          .presolve = presolve::drop_unreachable,
          .formulate = lp::formulate_tree,
          .local_search = local::make_tree_search};
}

}  // namespace

const ir::Shape kConnected = in_one_piece(true, is_connected);
const ir::Shape kTree = in_one_piece(false, is_tree);

}  // namespace gsolve::graph
