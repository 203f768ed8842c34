#include <unordered_map>
#include <utility>

#include "encode/lazy_equalities.hpp"
#include "encode/linear_sum.hpp"
#include "graph/common/positions.hpp"
#include "graph/regions/clauses.hpp"

namespace gsolve::encode {
namespace {

class RegionCounter {
 public:
  RegionCounter(Formula& formula, const Regions& network, uint32_t seed, int64_t size)
      : formula_(formula), network_(network), size_(size), cells_{seed}, places_{{seed, 0}} {
    for (size_t begin = 0, steps = 1; begin < cells_.size() && std::cmp_less(steps, size);
         ++steps) {
      for (const size_t end = cells_.size(); begin < end; ++begin) reach_from(cells_[begin]);
    }
  }

  uint64_t clauses() const { return 4 * cells_.size() * size_; }

  void encode() {
    members_.push_back(has_size(cells_[0]));
    for (size_t i = 1; i < cells_.size(); ++i) {
      members_.push_back(formula_.fresh());
      formula_.add({~members_[i], members_[0]});
      formula_.add({~members_[i], has_size(cells_[i])});
    }
    std::vector<Summand> counted;
    std::vector<Edge> edges;
    for (uint32_t i = 0; i < cells_.size(); ++i) {
      counted.push_back({1, nullptr, members_[i]});
      for (const uint32_t number : network_.incident(cells_[i])) {
        const Edge& edge = network_.edges[number];
        const auto place = places_.find(edge.other(cells_[i]));
        const Lit beyond = place != places_.end() ? members_[place->second] : kFalse;
        formula_.add({~members_[i], ~edge.chosen, beyond});
        if (place == places_.end() || place->second < i) continue;
        if (is_closed()) formula_.add({~members_[i], ~beyond, edge.chosen});
        edges.push_back({i, place->second, is_closed() ? kTrue : edge.chosen});
      }
    }
    LinearSum(formula_, counted, 0).equal(size_, members_[0]);
    std::vector<Lit> is_root(cells_.size(), kFalse);
    is_root[0] = members_[0];
    require_walks(formula_, {members_, std::move(edges), false, is_closed()}, is_root, size_ - 1);
  }

 private:
  bool is_closed() const { return network_.is_partition; }
  Lit has_size(uint32_t vertex) {
    return network_.equalities->spell_out(*network_.sizes[vertex], size_);
  }

  void reach_from(uint32_t vertex) {
    for (const uint32_t number : network_.incident(vertex)) {
      const uint32_t next = network_.edges[number].other(vertex);
      if (!formula_.is_false(network_.edges[number].chosen) && !places_.contains(next) &&
          !formula_.is_false(has_size(next))) {
        places_[next] = cells_.size();
        cells_.push_back(next);
      }
    }
  }

  Formula& formula_;
  const Regions& network_;
  int64_t size_;
  /// The vertices within reach, the seed first, and each one's place among them.
  std::vector<uint32_t> cells_;
  std::unordered_map<uint32_t, uint32_t> places_;
  std::vector<Lit> members_;
};

}  // namespace

bool count_region(Formula& formula, const Regions& network, uint32_t seed, int64_t size,
                  uint64_t most_clauses) {
  RegionCounter counter(formula, network, seed, size);
  if (counter.clauses() > most_clauses) return false;
  counter.encode();
  return true;
}

}  // namespace gsolve::encode
