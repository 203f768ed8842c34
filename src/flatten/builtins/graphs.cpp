#include <algorithm>

#include "data/collections.hpp"
#include "data/compare.hpp"
#include "flatten/builtin.hpp"
#include "flatten/circuits.hpp"
#include "flatten/nesting.hpp"
#include "flatten/subgraphs.hpp"
#include "flatten/terms.hpp"
#include "graph/acyclic/acyclic.hpp"
#include "graph/connected/connected.hpp"
#include "graph/cycle/cycle.hpp"
#include "graph/regions/regions.hpp"
#include "graph/routes/routes.hpp"
#include "graph/strong/strong.hpp"
#include "ir/linear.hpp"
#include "ir/logic.hpp"
#include "ir/walks.hpp"
#include "support/error.hpp"

namespace gsolve::flatten {
namespace {

using ir::Shape;

/// Whether a constraint is posted, or becomes a term.
enum class Use { Posted, Nested };

/// `size` is empty, or holds the number of chosen vertices.
template <Use kUse = Use::Posted>
Value state(Runtime& runtime, const Shape& shape, ir::Subgraph subgraph, Values size) {
  ir::TermStore& store = runtime.store();
  std::vector<ir::Term> needs;
  if (!size.empty()) {
    ir::Linear count;
    for (const ir::Term vertex : subgraph.vertices) count.addends.push_back({1, vertex});
    const Partial wanted = to_partial(runtime, size[0]);
    needs = {wanted.defined, ir::equal(store, wanted.term, ir::sum(store, count))};
  }
  subgraph.shape = &shape;
  if (&shape == &graph::kConnected) notice_induced(store, subgraph);
  if (kUse == Use::Nested) {
    needs.push_back(nest(runtime, std::move(subgraph)));
    return Value::of(ir::all_of(store, std::move(needs)));
  }
  for (const ir::Term need : needs) runtime.post(need);
  runtime.post(std::move(subgraph));
  return {};
}

template <const Shape& kShape, Use kUse = Use::Posted>
Value listed(Runtime& runtime, Values args) {
  return state<kUse>(runtime, kShape, listed_subgraph(runtime, args[0], args[1]), args.subspan(2));
}

/// A constraint on known values is itself known.
template <Value (&kCall)(Runtime&, Values)>
Value nested(Runtime& runtime, Values args) {
  return term_result(runtime, kCall(runtime, args).partial().term,
                     std::ranges::none_of(args, data::has_terms));
}

Value routes(Runtime& runtime, Values args) {
  ir::Subgraph subgraph = listed_subgraph(runtime, args[0], args[1]);
  std::vector<uint8_t> is_depot(subgraph.vertices.size());
  for (const uint32_t depot : vertex_numbers(runtime, args[0], args[2])) is_depot[depot] = 1;
  subgraph.depots = std::ranges::count(is_depot, 1);
  std::vector<uint32_t> numbers;
  const std::vector<ir::Term> listed = subgraph.vertices;
  for (uint32_t depots = 0, stops = subgraph.depots; const ir::Term vertex : listed)
    subgraph.vertices[numbers.emplace_back(is_depot[numbers.size()] != 0 ? depots++ : stops++)] =
        vertex;
  for (ir::Edge& arc : subgraph.edges) arc = {numbers[arc.from], numbers[arc.to], arc.chosen};
  return state(runtime, graph::kRoutes, std::move(subgraph), {});
}

Value circuit(Runtime& runtime, Values args) { return post_circuit(runtime, args[0]), Value(); }

Value constraint_count(Runtime& runtime, Values /*args*/) {
  return Value::of(std::ssize(runtime.problem.constraints));
}

/// The vertices, edges and ends of disjoint paths, each vertex's owner, and the count before them.
Value note_paths(Runtime& runtime, Values args) {
  ir::Paths paths{listed_subgraph(runtime, args[0], args[1]),
                  {},
                  to_operands(runtime, as_array(args[3]).items()).terms,
                  runtime.problem.constraints.size() - static_cast<size_t>(known_int(args[4]))};
  const std::vector<uint32_t> ends = vertex_numbers(runtime, args[0], args[2]);
  for (size_t i = 0; i + 1 < ends.size(); i += 2) paths.pairs.emplace_back(ends[i], ends[i + 1]);
  runtime.problem.paths = std::move(paths);
  return {};
}

Value all_arcs(Runtime& runtime, Values args) { return grid_arcs(runtime, args[0]); }

template <Use kUse>
Value hcp_grid(Runtime& runtime, Values args) {
  const bool has_arcs = args.size() > 1 && !args[1].is(Value::Kind::Wildcard);
  if (kUse == Use::Nested && !has_arcs) {
    throw Error("a nested `hcp_grid` needs its arcs")
        .note(
            "`hcp_grid(a, grid_arcs(a))` says that those arcs form a cycle, and not that some do");
  }
  return state<kUse>(
      runtime, graph::kDirectedCycle,
      grid_with_arcs(runtime, args[0], has_arcs ? args[1] : grid_arcs(runtime, args[0])),
      args.size() == 3 ? args.last(1) : Values());
}

Value grid_cycle(Runtime& runtime, Values args) {
  return state(runtime, graph::kCycle, grid_with_links(runtime, args[0], args[1], args[2]), {});
}

template <Use kUse>
Value scc_grid(Runtime& runtime, Values args) {
  return state<kUse>(runtime, graph::kConnected, induced_grid(runtime, args[0]), args.subspan(1));
}

/// The last argument says whether an edge is sure to be chosen if its ends are in one region.
Value region_sizes(Runtime& runtime, Values args) {
  ir::Subgraph subgraph = listed_subgraph(runtime, args[0], args[1]);
  std::vector<Value> sizes;
  for (const ir::Term vertex : subgraph.vertices) {
    const IntSet domain(runtime.store().lo(vertex),
                        runtime.store().hi(vertex) * std::ssize(subgraph.vertices));
    subgraph.sizes.push_back(sizes.emplace_back(runtime.new_variable(domain, 0)).partial().term);
  }
  state(runtime, known_truth(args[2]) ? graph::kPartition : graph::kRegions, std::move(subgraph),
        {});
  return Value::list(std::move(sizes));
}

Value reached_within(Runtime& runtime, Values args) {
  const ir::Subgraph subgraph = listed_subgraph(runtime, args[0], args[1]);
  const bool is_known = !has_terms(args[0]) && !has_terms(args[1]);
  std::vector<Value> terms;
  for (const ir::Term term :
       ir::reached_within(runtime.store(), subgraph, vertex_numbers(runtime, args[0], args[2]),
                          known_int(args[3]), runtime.budget))
    terms.push_back(term_result(runtime, term, is_known));
  return Value::list(std::move(terms));
}

using enum Builtin::Kind;

// clang-format off
constexpr Builtin kBuiltins[] = {
    {"hcp", 2, 3, Pred, listed<graph::kDirectedCycle>, "hcp(vs, es), hcp(vs, es, k): the chosen arcs form one directed cycle through the k chosen vertices"},
    {"hcp_grid", 1, 3, Pred, hcp_grid<Use::Posted>, "hcp_grid(a), hcp_grid(a, es), hcp_grid(a, es, k): hcp on the cells of a 2-D array; `_` for es allows every arc between neighbours"},
    {"routes", 3, 3, Pred, routes, "routes(vs, es, depots): the chosen arcs form routes that each return to the depot that they leave, and visit every other chosen vertex once"},
    {"grid_arcs", 1, 1, Func, all_arcs, "grid_arcs(a): a (from, to, fresh Boolean) for each arc between neighbouring cells"},
    {"cycle", 2, 3, Pred, listed<graph::kCycle>, "cycle(vs, es), cycle(vs, es, k): the chosen edges form one undirected cycle through three or more chosen vertices"},
    {"scc", 2, 3, Pred, listed<graph::kConnected>, "scc(vs, es), scc(vs, es, k): the chosen edges, taken as undirected, connect the chosen vertices"},
    {"scc_grid", 1, 2, Pred, scc_grid<Use::Posted>, "scc_grid(a), scc_grid(a, k): the chosen cells are orthogonally connected"},
    {"tree", 2, 2, Pred, listed<graph::kTree>, "tree(vs, es): the chosen edges form one undirected tree on the chosen vertices, or nothing is chosen"},
    {"scc_d", 2, 3, Pred, listed<graph::kStronglyConnected>, "scc_d(vs, es), scc_d(vs, es, k): chosen arcs lead from each chosen vertex to every other"},
    {"acyclic", 2, 2, Pred, listed<graph::kAcyclic>, "acyclic(vs, es): the chosen arcs form no directed cycle"},
    {"reached_within", 4, 4, Func, reached_within, "reached_within(vs, es, starts, k): for each vertex, whether at most k chosen arcs lead to it from one of the starts, by way of chosen vertices"},
    {"_grid_cycle", 3, 3, Pred, grid_cycle, ""},
    {"_circuit", 1, 1, Pred, circuit, ""},
    {"_constraint_count", 0, 0, Func, constraint_count, ""},
    {"_note_paths", 5, 5, Pred, note_paths, ""},
    {"_partition", 2, 2, Pred, listed<graph::kPartition>, ""},
    {"_region_sizes", 3, 3, Func, region_sizes, ""},
    {"_nested_hcp", 2, 3, Func, nested<listed<graph::kDirectedCycle, Use::Nested>>, ""},
    {"_nested_hcp_grid", 1, 3, Func, nested<hcp_grid<Use::Nested>>, ""},
    {"_nested_cycle", 2, 3, Func, nested<listed<graph::kCycle, Use::Nested>>, ""},
    {"_nested_scc", 2, 3, Func, nested<listed<graph::kConnected, Use::Nested>>, ""},
    {"_nested_scc_grid", 1, 2, Func, nested<scc_grid<Use::Nested>>, ""},
    {"_nested_tree", 2, 2, Func, nested<listed<graph::kTree, Use::Nested>>, ""},
    {"_nested_scc_d", 2, 3, Func, nested<listed<graph::kStronglyConnected, Use::Nested>>, ""},
    {"_nested_acyclic", 2, 2, Func, nested<listed<graph::kAcyclic, Use::Nested>>, ""},
};
// clang-format on

}  // namespace

std::span<const Builtin> graph_builtins() { return kBuiltins; }

}  // namespace gsolve::flatten
