#include "steiner/ascent.hpp"

#include <algorithm>
#include <queue>
#include <utility>

namespace gsolve::steiner {
namespace {

template <typename Key>
using LeastFirst = std::priority_queue<std::pair<Key, uint32_t>,
                                       std::vector<std::pair<Key, uint32_t>>, std::greater<>>;

int64_t toll_of(const Vertex& vertex) {
  return vertex.is_terminal ? 0 : std::max<int64_t>(vertex.cost, 0);
}

}  // namespace

Ascent::Ascent(const Instance& instance, uint32_t root, Ledger& ledger, const Context& context)
    : instance_(instance),
      root_(root),
      ledger_(ledger),
      context_(context),
      entries_(instance.size(), kFar),
      is_active_(instance.size()),
      times_(instance.size(), kFar) {
  // The price of an entry is paid back below. It only has to be high.
  int64_t prizes = 0;
  for (const Vertex& vertex : instance.vertices) {
    penalties_.push_back(vertex.is_terminal ? kFar : std::max<int64_t>(-vertex.cost, 0));
    if (vertex.may_be_leaf()) bound_ += vertex.cost;
    if (!vertex.is_terminal) prizes += penalties_.back();
  }
  if (root == kNone) {
    for (uint32_t vertex = 0; vertex < instance.size(); ++vertex) {
      if (penalties_[vertex] > 0) entries_[vertex] = prizes;
    }
  }
  list_arcs();
  climb();
  if (root != kNone) return;
  // A tree takes one entry, so what all have left is a constant.
  const int64_t least = std::ranges::min(entries_);
  bound_ = least == kFar ? kFar : bound_ + least - prizes;
  for (int64_t& entry : entries_) entry -= entry != kFar ? least : 0;
}

void Ascent::list_arcs() {
  first_.resize(instance_.size() + 1);
  for (const Edge& edge : instance_.edges) ++first_[edge.from], ++first_[edge.to];
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  arcs_.resize(first_.back());
  for (const auto& [from, to, cost, piece] : instance_.edges) {
    const uint32_t forward = forward_.emplace_back(--first_[to]);
    const uint32_t backward = --first_[from];
    arcs_[forward] = {from, backward, cost + toll_of(instance_.vertices[to])};
    arcs_[backward] = {to, forward, cost + toll_of(instance_.vertices[from])};
  }
  ledger_.work += 8 * instance_.bulk();
}

void Ascent::climb() {
  // The sink whose cut is the smallest goes next.
  LeastFirst<size_t> turns;
  const auto activate = [&](uint32_t vertex) {
    is_active_[vertex] = 1, turns.emplace(arcs_into(vertex).size(), vertex);
  };
  for (uint32_t vertex = 0; vertex < instance_.size(); ++vertex) {
    if (penalties_[vertex] > 0 && vertex != root_) activate(vertex);
  }
  while (!turns.empty() && (root_ == kNone || bound_ <= ledger_.cutoff())) {
    context_.poll();
    const uint32_t sink = turns.top().second;
    turns.pop();
    // With no root, the last sink would only raise the bound by what it takes from an entry.
    if (root_ == kNone && turns.empty()) return;
    const size_t size =
        raise(sink, turns.empty() ? SIZE_MAX
                                  : static_cast<size_t>(context_.params->ascent_laxity *
                                                        static_cast<double>(turns.top().first)));
    if (size > 0) turns.emplace(size, sink);
    if (size == 0) is_active_[sink] = 0;
    if (!turns.empty()) continue;
    // A sink has left its work to another, which may have run out of its prize.
    const std::vector<uint8_t> is_reached = support();
    for (uint32_t vertex = 0; vertex < instance_.size(); ++vertex) {
      if (penalties_[vertex] > 0 && is_reached[vertex] == 0) activate(vertex);
    }
  }
}

// Raising one cut after another is Dijkstra's search, backwards from the sink on the slacks.
size_t Ascent::raise(uint32_t sink, size_t largest) {
  // The search ends at this time, if not before.
  int64_t end = penalties_[sink];
  int64_t now = 0;
  size_t size = 0;
  bool is_done = true;
  members_.clear();
  heap_.assign(1, {0, sink});
  times_[reached_.emplace_back(sink)] = 0;
  while (!heap_.empty() && heap_[0].first < end) {
    std::ranges::pop_heap(heap_, std::greater());
    const auto [time, vertex] = heap_.back();
    heap_.pop_back();
    if (time > times_[vertex]) continue;
    const bool is_met = vertex == root_ || (vertex != sink && is_active_[vertex] != 0);
    is_done = time == now || size <= largest;
    if (is_met || !is_done) {
      // A cut that has grown past its turn is not raised at all.
      end = is_done ? time : now;
      break;
    }
    now = time;
    members_.push_back(vertex);
    end = std::min(end, time + entries_[vertex]);
    size += arcs_into(vertex).size();
    for (const Arc& arc : arcs_into(vertex)) {
      const int64_t later = time + arc.slack;
      if (later >= times_[arc.tail] || later >= end) continue;
      if (std::exchange(times_[arc.tail], later) == kFar) reached_.push_back(arc.tail);
      heap_.emplace_back(later, arc.tail);
      std::ranges::push_heap(heap_, std::greater());
    }
  }
  // Nothing leads to the sink.
  if (end > 2 * kMostTotal) bound_ = kFar, end = 0;
  for (const uint32_t vertex : members_) {
    if (times_[vertex] >= end) continue;
    if (entries_[vertex] != kFar) entries_[vertex] -= end - times_[vertex];
    for (Arc& arc : arcs_into(vertex))
      arc.slack -= std::max<int64_t>(std::min(times_[arc.tail], end) - times_[vertex], 0);
  }
  if (penalties_[sink] != kFar) penalties_[sink] -= end;
  bound_ += end;
  ledger_.work += 3 * size + 15 * reached_.size();
  for (const uint32_t vertex : reached_) times_[vertex] = kFar;
  reached_.clear();
  return is_done ? 0 : size;
}

std::vector<int64_t> Ascent::distances(bool is_from_root, int64_t farthest) const {
  std::vector<int64_t> found(instance_.size(), kFar);
  LeastFirst<int64_t> queue;
  for (uint32_t vertex = 0; vertex < instance_.size(); ++vertex) {
    const bool is_start = is_from_root
                              ? vertex == root_
                              : vertex != root_ && instance_.vertices[vertex].may_be_leaf();
    const int64_t distance = is_start ? 0 : is_from_root ? entries_[vertex] : kFar;
    if (distance <= farthest) queue.emplace(found[vertex] = distance, vertex);
  }
  while (!queue.empty()) {
    const auto [distance, vertex] = queue.top();
    queue.pop();
    if (distance > found[vertex]) continue;
    for (const Arc& arc : arcs_into(vertex)) {
      const int64_t further = distance + (is_from_root ? arcs_[arc.twin] : arc).slack;
      if (further < found[arc.tail] && further <= farthest)
        queue.emplace(found[arc.tail] = further, arc.tail);
    }
    ledger_.work += 20 + 3 * arcs_into(vertex).size();
  }
  return found;
}

std::vector<uint8_t> Ascent::support() const {
  std::vector<uint8_t> marks;
  marks.reserve(instance_.size());
  for (const int64_t distance : distances(true, 0)) marks.push_back(distance == 0 ? 1 : 0);
  return marks;
}

uint32_t Ascent::start() const {
  return root_ != kNone ? root_ : std::ranges::min_element(entries_) - entries_.begin();
}

Ascent::Exclusions Ascent::exclusions(int64_t cutoff) const {
  const int64_t room = cutoff - bound_;
  const std::vector<int64_t> before = distances(true, room);
  const std::vector<int64_t> after = distances(false, room);
  Exclusions found;
  for (uint32_t vertex = 0; vertex < instance_.size(); ++vertex) {
    const bool is_terminal = instance_.vertices[vertex].is_terminal;
    found.vertices.push_back(!is_terminal && before[vertex] + after[vertex] > room ? 1 : 0);
    if (!is_terminal && penalties_[vertex] > room) found.new_terminals.push_back(vertex);
  }
  for (const uint32_t forward : forward_) {
    const auto is_out = [&](const Arc& arc) {
      const uint32_t head = arcs_[arc.twin].tail;
      return head == root_ || before[arc.tail] + arc.slack + after[head] > room;
    };
    found.edges.push_back(is_out(arcs_[forward]) && is_out(arcs_[arcs_[forward].twin]) ? 1 : 0);
  }
  return found;
}

}  // namespace gsolve::steiner
