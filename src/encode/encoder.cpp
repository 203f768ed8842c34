#include "encode/encoder.hpp"

#include <algorithm>
#include <utility>

#include "encode/graph/degrees.hpp"
#include "encode/graph/planarity.hpp"
#include "encode/graph/regions.hpp"
#include "encode/graph/trees.hpp"
#include "support/registry.hpp"

namespace gsolve::encode {

Encoder::Encoder(const ir::Problem& problem, Formula& formula, const Options& options)
    : problem_(problem),
      formula_(formula),
      graph_encoder_(find_named(graph_encoders(), options.graph_encoder, "graph encoder")),
      options_(options),
      terms_(problem.store, formula, options_),
      refiners_{&terms_.lazy_equalities()} {}

Lit Encoder::guard_of(ir::Origin origin) {
  if (!options_.guards_origins) return kTrue;
  const auto [entry, is_new] = guards_.try_emplace(origin);
  if (is_new) entry->second = formula_.fresh();
  return entry->second;
}

bool Encoder::update() {
  ir::Usage usage(problem_);
  for (const auto& [number, cycle] : undirected_) {
    if (!cycle.still_applies(problem_.store, usage)) return false;
  }
  terms_.update(std::move(usage));
  const size_t first_subgraph = std::exchange(subgraphs_done_, problem_.subgraphs.size());
  const bool may_hide_direction = !graph_encoder_.is_eager && !options_.keeps_direction;
  for (size_t i = first_subgraph; i < subgraphs_done_ && may_hide_direction; ++i) {
    auto cycle = UndirectedCycle::detect(problem_.store, problem_.subgraphs[i],
                                         !options_.guards_origins, terms_, formula_);
    if (cycle) undirected_.emplace(i, std::move(*cycle));
  }

  const auto added = std::span(problem_.constraints).subspan(constraints_done_);
  constraints_done_ = problem_.constraints.size();
  // With guards, no constraint is sure to hold.
  const bool presolves = std::exchange(is_new_, false) && !options_.guards_origins;
  std::vector<int64_t> most_vertices;
  if (presolves) {
    presolve::Facts facts =
        presolve::presolve(problem_, terms_.usage(), formula_.budget(), options_.tally);
    most_vertices = facts.most_vertices;
    terms_.adopt(std::move(facts));
  }
  for (size_t i = first_subgraph; i < subgraphs_done_ && !graph_encoder_.is_eager; ++i)
    terms_.expect_small(problem_.subgraphs[i].sizes);
  if (presolves) {
    terms_.require_facts();
  } else {
    for (const auto& [term, origin] : added) terms_.require(term, guard_of(origin));
  }
  terms_.forbid_overflow();

  // Graphs come last, when the most is known about which vertices are in.
  if (first_subgraph < subgraphs_done_) formula_.propagate();
  std::vector<GridRegion> grids;
  for (size_t i = first_subgraph; i < subgraphs_done_; ++i) {
    const auto found = undirected_.find(i);
    const UndirectedCycle* undirected = found != undirected_.end() ? &found->second : nullptr;
    Network network = network_of(problem_.subgraphs[i], undirected);
    if (const uint32_t width = problem_.subgraphs[i].grid_width; width > 0) {
      grids.push_back({network.vertices, static_cast<int>(width)});
    }
    if (network.is_cycle()) post_cycle_degrees(formula_, network, undirected != nullptr);
    if (network.shape == ir::Shape::Tree) reduce_tree_to_connected(formula_, network);
    if (presolves) network.most_vertices = most_vertices[i];
    attach_sizes(problem_.subgraphs[i], network);
    if (ir::has_regions(network.shape)) post_region_rules(formula_, network);
    if (auto refiner = graph_encoder_.encode(formula_, std::move(network), options_))
      refiners_.push_back(graph_refiners_.emplace_back(std::move(refiner)).get());
  }
  // Regions that interlock are the large ones.
  constexpr size_t kMostCompared = 4;
  std::ranges::stable_sort(grids, std::greater(),
                           [](const GridRegion& grid) { return grid.cells.size(); });
  for (size_t i = 0; i < std::min(grids.size(), kMostCompared); ++i) {
    for (size_t j = 0; j < i; ++j) forbid_crossings(formula_, grids[j], grids[i]);
  }
  if (formula_.theory() != nullptr) pass_on_advice(*formula_.theory());
  return true;
}

void Encoder::pass_on_advice(sat::Theory& theory) {
  const auto number_of = [this](ir::Term term) -> std::optional<sat::Number> {
    // Advice must not bring in a limit on a term's size.
    if (problem_.store.may_overflow(term) && terms_.usage().count[term.node()] == 0) return {};
    if (!terms_.integer(term).is_native()) return {};
    return terms_.integer(term).number();
  };
  for (; searches_done_ < problem_.searches.size(); ++searches_done_) {
    std::vector<sat::Number> numbers;
    for (const ir::Term term : problem_.searches[searches_done_].terms) {
      if (const std::optional<sat::Number> number = number_of(term)) numbers.push_back(*number);
    }
    theory.add_branching(std::move(numbers), problem_.searches[searches_done_].how);
  }
  for (; hints_done_ < problem_.hints.size(); ++hints_done_) {
    const ir::Hint hint = problem_.hints[hints_done_];
    const std::optional<sat::Number> number = number_of(hint.term);
    if (number && problem_.store.may_equal(hint.term, hint.value))
      theory.suggest(*number, hint.value);
  }
}

std::vector<Lit> Encoder::take_guesses() {
  std::vector<Lit> guards;
  for (; guesses_done_ < problem_.guesses.size() && !options_.guards_origins; ++guesses_done_)
    terms_.require(problem_.guesses[guesses_done_], guards.emplace_back(formula_.fresh()));
  return guards;
}

void Encoder::attach_sizes(const ir::Subgraph& subgraph, Network& network) {
  if (subgraph.sizes.empty()) return;
  network.equalities = &terms_.lazy_equalities();
  const auto tie_if = [&](Lit condition, Integer& a, Integer& b) {
    if (graph_encoder_.is_eager) return tie_words(formula_, a.word(), b.word(), condition);
    formula_.add({~condition, network.equalities->equal(a, b)});
  };
  const Lit guard = guard_of(subgraph.origin);
  for (const ir::Term size : subgraph.sizes) {
    // With the guard off, the empty network's sizes are 0 and the model's are free.
    Integer& own =
        guard == kTrue ? terms_.integer(size) : terms_.fresh_integer({0, network.size()});
    own.keep_sparse();
    if (guard != kTrue) tie_if(guard, own, terms_.integer(size));
    network.sizes.push_back(&own);
  }
  for (const auto& [from, to, chosen] : network.edges)
    tie_if(chosen, *network.sizes[from], *network.sizes[to]);
}

Network Encoder::network_of(const ir::Subgraph& subgraph, const UndirectedCycle* undirected) {
  // With the guard off the network is empty, which every shape allows. So no graph encoder, and
  // no cut, needs to know about guards.
  const Lit guard = guard_of(subgraph.origin);
  const auto guarded = [&](Lit lit) { return and_gate(formula_, guard, lit); };
  std::vector<Lit> vertices;
  vertices.reserve(subgraph.vertices.size());
  for (const ir::Term vertex : subgraph.vertices)
    vertices.push_back(guarded(terms_.equivalent(vertex)));

  std::vector<Edge> edges;
  edges.reserve(undirected != nullptr ? undirected->edges().size() : subgraph.edges.size());
  const auto add = [&](uint32_t from, uint32_t to, Lit lit) {
    if (!subgraph.induced) {
      formula_.add({~lit, vertices[from]});
      formula_.add({~lit, vertices[to]});
      if (from == to && !ir::allows_loops(subgraph.shape)) formula_.add({~lit});
      if (from == to && subgraph.shape == ir::Shape::Partition)
        formula_.add({lit, ~vertices[from]});
    }
    // An edge that is out is a partition's wall, which has yet to part two regions.
    const bool is_out = (formula_.is_false(lit) && subgraph.shape != ir::Shape::Partition) ||
                        formula_.is_false(vertices[from]) || formula_.is_false(vertices[to]);
    if (from != to && !is_out) edges.push_back({from, to, lit});
  };
  if (undirected != nullptr) {
    for (const Edge& edge : undirected->edges()) add(edge.from, edge.to, guarded(edge.chosen));
  } else {
    for (const auto& [from, to, chosen] : subgraph.edges) {
      add(from, to, subgraph.induced ? kTrue : guarded(terms_.equivalent(chosen)));
    }
  }
  return {undirected != nullptr ? ir::Shape::Cycle : subgraph.shape, std::move(vertices),
          std::move(edges), subgraph.induced};
}

ir::Valuation Encoder::decode() const {
  const ir::TermStore& store = problem_.store;
  std::vector<int64_t> values(terms_.usage().count.size());
  for (uint32_t node = 0; node < values.size(); ++node) {
    const ir::Term term = ir::Term::of_node(node);
    if (store[term].op == ir::Op::BoolVar || store[term].op == ir::Op::IntVar) {
      values[node] = terms_.value(term);
    }
  }
  for (const auto& [number, cycle] : undirected_) cycle.orient(formula_, values);
  return {store, std::move(values)};
}

}  // namespace gsolve::encode
