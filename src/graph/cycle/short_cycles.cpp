#include <algorithm>

#include "graph/cycle/clauses.hpp"

namespace gsolve::encode {
namespace {

class CycleWalker {
 public:
  CycleWalker(Formula& formula, const Network& network, size_t shortest, size_t longest)
      : formula_(formula), network_(network), shortest_(shortest), longest_(longest) {}

  size_t run() {
    for (uint32_t start = 0; start < network_.size(); ++start) {
      formula_.context().poll();
      steps_left_ = formula_.params().short_cycle_steps;
      path_.assign(1, start);
      extend();
    }
    return found_;
  }

 private:
  /// Each cycle is found once: from its least vertex, toward the lesser of its two neighbours.
  void extend() {
    const uint32_t vertex = path_.back();
    for (const uint32_t number : network_.incident(vertex)) {
      if (--steps_left_ < 0) return;
      const Edge& edge = network_.edges[number];
      const uint32_t next = edge.other(vertex);
      if (next < path_[0] || formula_.is_false(edge.chosen)) continue;
      clause_.push_back(~edge.chosen);
      if (next == path_[0] && path_.size() >= shortest_ && path_[1] < vertex) {
        formula_.add(clause_);
        ++found_;
      } else if (path_.size() < longest_ && std::ranges::find(path_, next) == path_.end()) {
        path_.push_back(next);
        extend();
        path_.pop_back();
      }
      clause_.pop_back();
    }
  }

  Formula& formula_;
  const Network& network_;
  size_t shortest_;
  size_t longest_;
  std::vector<uint32_t> path_;
  std::vector<Lit> clause_;
  int64_t steps_left_ = 0;
  size_t found_ = 0;
};

}  // namespace

size_t forbid_short_cycles(Formula& formula, const Network& network, size_t shortest,
                           size_t longest) {
  return CycleWalker(formula, network, shortest, longest).run();
}

}  // namespace gsolve::encode
