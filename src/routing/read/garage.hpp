#pragma once

#include "routing/instance.hpp"
#include "routing/read/families.hpp"

namespace gsolve::routing {

/// The routes that start at one depot vertex.
struct Vehicle {
  uint32_t depot;
  uint32_t layer;
  /// The routes that are not empty. One that only leads on to the next depot has none.
  uint32_t least = 0;
  uint32_t most = 1;
  /// The depots at which they may end.
  std::vector<uint32_t> ends = {};
  /// The label of all its stops.
  std::optional<int64_t> label = {};
  uint32_t fleet = kNone;
};

/// Variables that are equal along each route.
struct Labels {
  /// By stop. A constant has its value in `known`. Both are empty if the model has no labels.
  std::vector<Term> variables;
  std::vector<int64_t> known;
  /// By variable.
  std::map<Term, Stop> stops;
  /// Whether no two routes can have the same one, as long as each layer of several has one route.
  bool are_distinct = false;
};

/// Which vertices are stops, and the vehicles that serve them.
struct Garage {
  /// The vertex of a stop, or kNone.
  uint32_t vertex(uint32_t layer, Stop stop) const { return vertices[layer * size + stop]; }
  /// The vehicle of a layer that has only one, or kNone.
  uint32_t sole_vehicle(uint32_t layer) const;

  /// The stops and the depot.
  uint32_t size = 1;
  /// By vertex. It is 0 for a depot, and for a vertex that is known to be out.
  std::vector<Stop> stops;
  std::vector<uint32_t> vertices;
  std::vector<uint8_t> is_optional;
  std::vector<Vehicle> vehicles;
  /// By vertex: the vehicle that starts there, or kNone.
  std::vector<uint32_t> starters;
  Labels labels;
};

/// Marks as depots the vertices at which the resources start again. Returns false if a route would
/// have nowhere to start.
bool find_depots(const Families& families, const Conditions& conditions, Wiring& wiring);

Garage find_vehicles(const Source& source, const Wiring& wiring, const Conditions& conditions,
                     const Families& families);

}  // namespace gsolve::routing
