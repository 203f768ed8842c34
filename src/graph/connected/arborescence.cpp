#include "graph/connected/arborescence.hpp"

#include <algorithm>
#include <random>
#include <utility>

#include "graph/common/flow.hpp"

namespace gsolve::lp {
namespace {

class ArborescenceSeparator final : public Separator {
 public:
  explicit ArborescenceSeparator(Arborescence tree)
      : tree_(std::move(tree)), entering_(tree_.entering()) {}

  void begin(Separation& separation) override {
    for (const std::vector<Column>& cut : std::exchange(tree_.first_cuts, {})) {
      for (const Column column : cut) separation.row.add(column, 1);
      separation.offer("dual ascent", 1, {});
    }
  }

  void separate(Separation& separation) override {
    separate_ends(separation);
    if (tree_.is_root_added) separate_root(separation);
    separate_sets(separation);
  }

  void narrow(Narrowing& narrowing) override { rule_out_detours(tree_, narrowing); }

  void forget(std::span<const Range> bounds) override {
    std::erase_if(tree_.arcs, [&](const auto& arc) { return bounds[arc.column].is_zero(); });
    std::erase_if(tree_.pairs, [&](const auto& pair) {
      return bounds[pair.forward].is_zero() && bounds[pair.backward].is_zero() &&
             bounds[pair.spare].is_zero();
    });
    entering_ = tree_.entering();
  }

 private:
  uint32_t size() const { return static_cast<uint32_t>(tree_.vertices.size()); }

  void separate_ends(Separation& separation) const {
    for (const auto& [from, to, forward, backward, spare] : tree_.pairs) {
      const double value =
          separation.point[forward] + separation.point[backward] + separation.point[spare];
      const Bit a = tree_.vertices[from];
      const Bit b = tree_.vertices[to];
      const Bit lower = separation.value(a) < separation.value(b) ? a : b;
      if (value <= separation.value(lower) + kLeastViolation) continue;
      for (const Column part : {forward, backward, spare}) separation.row.add(part, 1);
      separation.row.add(lower, -1);
      separation.offer("edge end", {}, 0);
    }
    separation.work += 4 * tree_.pairs.size();
  }

  /// No vertex is chosen before the one that the root enters.
  void separate_root(Separation& separation) const {
    std::vector<Column> later;
    double sum = 0;
    double worst = kLeastViolation;
    for (uint32_t vertex = tree_.root; vertex-- > 0;) {
      if (const double excess = sum + separation.value(tree_.vertices[vertex]) - 1;
          excess > worst) {
        worst = excess + kLeastViolation;
        for (const Column column : later) separation.row.add(column, 1);
        separation.row.add(tree_.vertices[vertex], 1);
        separation.offer("first vertex", {}, 1);
      }
      for (const uint32_t arc : entering_[vertex]) {
        if (tree_.arcs[arc].from != tree_.root) continue;
        later.push_back(tree_.arcs[arc].column);
        sum += separation.point[later.back()];
      }
    }
  }

  /// An arc enters each set that holds a chosen vertex and not the root.
  void separate_sets(Separation& separation) {
    constexpr double kLeastLevel = 0.01;
    // A little more on every arc favours the cuts with few arcs (Koch and Martin, 1998).
    constexpr double kCreep = 1e-6;
    FlowNetwork network(size());
    for (const auto& arc : tree_.arcs)
      network.add(arc.from, arc.to, separation.point[arc.column] + kCreep);
    const auto level = [&](uint32_t vertex) { return separation.value(tree_.vertices[vertex]); };
    std::vector<uint32_t> sinks;
    for (uint32_t vertex = 0; vertex < size(); ++vertex) {
      if (vertex != tree_.root && level(vertex) > kLeastLevel) sinks.push_back(vertex);
    }
    for (size_t i = 1; i < sinks.size(); ++i) std::swap(sinks[i], sinks[random_() % (i + 1)]);
    std::ranges::stable_sort(sinks, std::greater(), [&](uint32_t vertex) {
      return tree_.vertices[vertex] == relax::kOne ? 2 : level(vertex);
    });
    network.make_source(tree_.root);
    for (const uint32_t sink : sinks) {
      double wanted = level(sink) - kLeastViolation;
      // Filling a cut's arcs brings out the next cut, further from the sink.
      for (int nested = 0; nested < separation.context.params->nested_cuts && !separation.is_full();
           ++nested) {
        const double sent = network.send(sink, wanted);
        if (sent >= wanted) break;
        wanted -= sent;
        for (const uint32_t vertex : network.sink_side()) {
          for (const uint32_t arc : entering_[vertex]) {
            if (network.is_on_sink_side(tree_.arcs[arc].from)) continue;
            separation.row.add(tree_.arcs[arc].column, 1);
            network.widen(2 * arc, 1);
          }
        }
        separation.row.add(tree_.vertices[sink], -1);
        separation.offer("directed cut", 0, {});
      }
      network.make_source(sink);
    }
    separation.work += network.work();
  }

  Arborescence tree_;
  /// By vertex: the numbers of the arcs.
  std::vector<std::vector<uint32_t>> entering_;
  std::minstd_rand random_;
};

}  // namespace

std::vector<std::vector<uint32_t>> Arborescence::entering() const {
  std::vector<std::vector<uint32_t>> lists(vertices.size());
  for (uint32_t arc = 0; arc < arcs.size(); ++arc) lists[arcs[arc].to].push_back(arc);
  return lists;
}

std::unique_ptr<Separator> make_arborescence_separator(Arborescence tree) {
  return std::make_unique<ArborescenceSeparator>(std::move(tree));
}

}  // namespace gsolve::lp
