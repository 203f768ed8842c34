#pragma once

#include <cstdint>
#include <vector>

namespace gsolve::lp {

/// Finds small cuts between a growing set of sources and one sink after another. The flow to an
/// earlier sink may stay once that has become a source (Hao and Orlin, 1994).
class FlowNetwork {
 public:
  explicit FlowNetwork(uint32_t size);

  /// Returns the arc's number.
  uint32_t add(uint32_t from, uint32_t to, double capacity, double capacity_back = 0);
  void widen(uint32_t arc, double more) { arcs_[arc].residual += more; }
  void make_source(uint32_t vertex) { is_source_[vertex] = 1; }
  /// Clears the flow and the sources.
  void reset();

  /// Sends up to `wanted` more to the sink, and returns how much. If that is less, the sink's side
  /// of the minimum cut nearest to it is known.
  double send(uint32_t sink, double wanted);
  const std::vector<uint32_t>& sink_side() const { return reached_; }
  bool is_on_sink_side(uint32_t vertex) const { return stamps_[vertex] == stamp_; }

  uint64_t work() const { return work_; }

 private:
  static constexpr uint32_t kNone = UINT32_MAX;
  struct Arc {
    uint32_t from;
    /// The next arc into the same vertex.
    uint32_t next;
    double residual;
  };

  /// Searches backwards from the sink, and returns the source that it meets, or kNone.
  uint32_t find_path(uint32_t sink);

  /// An arc's reverse has its number xor 1.
  std::vector<Arc> arcs_;
  std::vector<double> capacities_;
  // These four are by vertex.
  std::vector<uint32_t> first_in_;
  std::vector<uint8_t> is_source_;
  std::vector<uint32_t> stamps_;
  std::vector<uint32_t> ways_on_;
  std::vector<uint32_t> reached_;
  uint32_t stamp_ = 0;
  uint64_t work_ = 0;
};

}  // namespace gsolve::lp
