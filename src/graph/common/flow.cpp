#include "graph/common/flow.hpp"

#include <algorithm>
#include <utility>

namespace gsolve::lp {
namespace {

constexpr double kNoFlow = 1e-7;

}  // namespace

FlowNetwork::FlowNetwork(uint32_t size)
    : first_in_(size, kNone), is_source_(size), stamps_(size), ways_on_(size) {}

uint32_t FlowNetwork::add(uint32_t from, uint32_t to, double capacity, double capacity_back) {
  const auto number = static_cast<uint32_t>(arcs_.size());
  arcs_.push_back({from, std::exchange(first_in_[to], number), capacity});
  arcs_.push_back({to, std::exchange(first_in_[from], number + 1), capacity_back});
  capacities_.insert(capacities_.end(), {capacity, capacity_back});
  work_ += 4;
  return number;
}

void FlowNetwork::reset() {
  for (size_t arc = 0; arc < arcs_.size(); ++arc) arcs_[arc].residual = capacities_[arc];
  std::fill(is_source_.begin(), is_source_.end(), 0);
  work_ += arcs_.size() / 2;
}

uint32_t FlowNetwork::find_path(uint32_t sink) {
  stamps_[sink] = ++stamp_;
  reached_.assign(1, sink);
  for (size_t i = 0; i < reached_.size(); ++i) {
    for (uint32_t arc = first_in_[reached_[i]]; arc != kNone; arc = arcs_[arc].next) {
      ++work_;
      const uint32_t from = arcs_[arc].from;
      if (arcs_[arc].residual <= kNoFlow || stamps_[from] == stamp_) continue;
      ways_on_[from] = arc;
      if (is_source_[from] != 0) return from;
      stamps_[from] = stamp_;
      reached_.push_back(from);
    }
  }
  return kNone;
}

double FlowNetwork::send(uint32_t sink, double wanted) {
  double left = wanted;
  while (left > 0) {
    const uint32_t source = find_path(sink);
    if (source == kNone) return wanted - left;
    double amount = left;
    for (uint32_t at = source; at != sink; at = arcs_[ways_on_[at] ^ 1].from)
      amount = std::min(amount, arcs_[ways_on_[at]].residual);
    for (uint32_t at = source; at != sink; at = arcs_[ways_on_[at] ^ 1].from) {
      arcs_[ways_on_[at]].residual -= amount;
      arcs_[ways_on_[at] ^ 1].residual += amount;
    }
    left -= amount;
  }
  return wanted;
}

}  // namespace gsolve::lp
