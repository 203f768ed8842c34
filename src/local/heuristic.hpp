#pragma once

#include <memory>
#include <random>

#include "local/weighted_graph.hpp"
#include "params/context.hpp"

namespace gsolve::local {

/// A fractional subgraph, such as a linear program's optimum. Each value is from 0 to 1.
struct Guide {
  std::vector<double> vertices;
  /// Those that are not 0.
  std::vector<std::pair<uint32_t, double>> edges;
};

/// Looks for cheap subgraphs of one shape that fit the capacity.
class Heuristic {
 public:
  virtual ~Heuristic() = default;

  /// Each of these two returns the best subgraph that it meets, if it costs less than `to_beat`.
  /// The first goes on from where it was, for about this much effort.
  virtual std::optional<Choice> explore(int64_t to_beat, Effort effort) = 0;
  virtual std::optional<Choice> follow(const Guide& guide, int64_t to_beat) = 0;
  /// Goes on from a subgraph of the right shape.
  virtual void restart(const Choice& choice) = 0;
  /// Another subgraph on the same vertices that may do where this one does not.
  virtual std::optional<Choice> mirrored(const Choice& /*choice*/) const { return {}; }
  virtual Effort effort() const = 0;
};

/// Random numbers that are the same with every standard library.
class Dice {
 public:
  explicit Dice(uint32_t seed) : engine_(seed) {}

  /// `count` must not be 0.
  uint32_t below(size_t count) { return engine_() % count; }
  /// From 0 up to 1.
  double fraction() { return static_cast<double>(engine_()) * 0x1p-32; }

 private:
  std::mt19937 engine_;
};

}  // namespace gsolve::local
