#pragma once

#include "encode/sizing.hpp"
#include "relax/knapsacks.hpp"
#include "solve/relaxation.hpp"
#include "solve/routes.hpp"

namespace gsolve::solve {

/// What the plan goes by. They are of the presolved problem, and quick to find.
struct Features {
  bool minimises = false;
  uint64_t nodes = 0;
  bool has_graph = false;
  /// Whether the shape of some graph constraint has one.
  bool has_local_search = false;
  bool has_simplex = false;
  /// The heavier of the cost and the knapsack constraints.
  relax::SumKind sums = relax::SumKind::Short;
  bool suits_cores = false;
  /// Whether there are enough clauses beside the graphs and sums to give SAT an edge.
  bool is_rich_in_logic = false;
  bool has_integers = false;
  /// A `cumulative` or a search annotation, of which only native integers make full use.
  bool asks_for_native = false;
  encode::Forecast clauses;
  /// If the problem has routes, their stops, and otherwise 0.
  uint32_t stops = 0;
  /// Whether one route must visit them all.
  bool is_tour = false;
  /// Whether several connected subgraphs of one graph may be districts.
  bool has_districts = false;
  /// Whether it is little more than a cycle through known vertices, or than disjoint paths.
  bool is_bare_tour = false;
  bool is_bare_paths = false;
  /// Whether it minimises the cost of one tree or connected subgraph, with no other rule.
  bool is_bare_tree = false;
  /// If its one graph constraint is a cycle that lists no arcs, how many there may be, and else 0.
  double unlisted_arcs = 0;
  /// If it minimises the length of a tour that it writes by position, the positions, and else 0.
  uint32_t positions = 0;
};

/// The task must have its facts.
Features features_of(const Task& task, const Aim& aim, Relaxation& relaxation,
                     const Routes& routes);

}  // namespace gsolve::solve
