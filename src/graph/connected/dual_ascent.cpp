#include <algorithm>
#include <queue>

#include "graph/connected/arborescence.hpp"

namespace gsolve::lp {
namespace {

class Climber {
 public:
  Climber(const Arborescence& tree, const Context& context)
      : tree_(tree), context_(context), entering_(tree.entering()), stamps_(tree.vertices.size()) {}

  Ascent climb(uint32_t root) {
    Ascent ascent{root};
    ascent.slacks.reserve(tree_.arcs.size());
    for (const Arborescence::Arc& arc : tree_.arcs)
      ascent.slacks.push_back(std::max(arc.cost, 0.0));
    // The vertex whose set had the fewest arcs goes next.
    using Turn = std::pair<size_t, uint32_t>;
    std::priority_queue<Turn, std::vector<Turn>, std::greater<>> turns;
    is_active_.assign(tree_.vertices.size(), false);
    for (uint32_t vertex = 0; vertex < tree_.vertices.size(); ++vertex) {
      is_active_[vertex] = tree_.vertices[vertex] == relax::kOne;
      if (is_active_[vertex] && vertex != root) turns.emplace(0, vertex);
    }
    for (size_t entries = 0; !turns.empty() && work_ < context_.params->ascent_most_steps &&
                             entries < context_.params->ascent_entries;) {
      context_.poll();
      const uint32_t sink = turns.top().second;
      turns.pop();
      if (!find_cut(sink, ascent.slacks)) continue;
      if (turns.empty() ||
          static_cast<double>(cut_.size()) <=
              context_.params->ascent_laxity * static_cast<double>(turns.top().first)) {
        const auto slack = [&](uint32_t arc) -> double& { return ascent.slacks[arc]; };
        const double step = slack(std::ranges::min(cut_, {}, slack));
        ascent.bound += step;
        std::vector<Column>& columns = ascent.cuts.emplace_back();
        for (const uint32_t arc : cut_) {
          slack(arc) -= step;
          columns.push_back(tree_.arcs[arc].column);
        }
        entries += cut_.size();
      }
      turns.emplace(cut_.size(), sink);
    }
    return ascent;
  }

  uint64_t work() const { return work_; }

 private:
  /// Finds the arcs into the set that reaches the sink for nothing. Returns false if it is done.
  bool find_cut(uint32_t sink, const std::vector<double>& slacks) {
    stamps_[sink] = ++stamp_;
    set_.assign(1, sink);
    cut_.clear();
    for (size_t i = 0; i < set_.size(); ++i) {
      work_ += entering_[set_[i]].size();
      for (const uint32_t arc : entering_[set_[i]]) {
        const uint32_t from = tree_.arcs[arc].from;
        if (stamps_[from] == stamp_) continue;
        if (slacks[arc] > 0) {
          cut_.push_back(arc);
          continue;
        }
        // Whatever reaches the root, or another vertex that is still at work, will reach this one.
        if (is_active_[from]) return is_active_[sink] = false;
        stamps_[from] = stamp_;
        set_.push_back(from);
      }
    }
    std::erase_if(cut_, [&](uint32_t arc) { return stamps_[tree_.arcs[arc].from] == stamp_; });
    return !cut_.empty();
  }

  const Arborescence& tree_;
  const Context& context_;
  std::vector<std::vector<uint32_t>> entering_;
  std::vector<bool> is_active_;
  std::vector<uint32_t> stamps_;
  uint32_t stamp_ = 0;
  std::vector<uint32_t> set_;
  std::vector<uint32_t> cut_;
  uint64_t work_ = 0;
};

}  // namespace

Ascent ascend(const Arborescence& tree, std::span<const uint32_t> roots, const Context& context) {
  Climber climber(tree, context);
  Ascent best = climber.climb(roots[0]);
  const size_t tries = std::min(context.params->ascent_roots, roots.size());
  for (size_t i = 1; i < tries && climber.work() < context.params->ascent_enough_steps; ++i) {
    Ascent ascent = climber.climb(roots[i * roots.size() / tries]);
    if (ascent.bound > best.bound) best = std::move(ascent);
  }
  return best;
}

}  // namespace gsolve::lp
