#include <algorithm>
#include <utility>

#include "graph/cycle/tour_editor.hpp"

namespace gsolve::local {
namespace {

/// Ruins and rebuilds a cycle with optional vertices, and now and then accepts a worse one.
class SelectiveSearch final : public CycleSearch {
 public:
  SelectiveSearch(const WeightedGraph& weighted, uint32_t seed, const Context& context)
      : CycleSearch(weighted, seed, context),
        editor_(weighted, distances_, improver_),
        warmth_(weighted.costs.mean() / 2) {
    const auto is_used = [](const Weights& weights) {
      return std::ranges::any_of(weights.edges, [](int64_t weight) { return weight != 0; });
    };
    distances_.weigh(!is_used(weighted.loads) ? 0 : is_used(weighted.costs) ? 0.5 : 1);
    for (uint32_t vertex = 0; vertex < distances_.size(); ++vertex) {
      if (weighted.is_allowed(vertex)) allowed_.push_back(vertex);
    }
    start_afresh();
  }

  std::optional<Choice> explore(int64_t to_beat, Effort effort) override {
    std::optional<Choice> best;
    for (const double end = this->effort() + effort; this->effort() < end && !allowed_.empty();) {
      own_effort_ += 2;
      if (++idle_ > context_.params->idle_trials_per_vertex * allowed_.size()) start_afresh();
      Tour trial = tour_;
      ruin(trial);
      rebuild(trial, dice_.below(2) == 0 ? intrude(trial) : std::vector<uint32_t>());
      const int64_t cost = judge(trial, to_beat, best);
      if (static_cast<double>(cost) >
          static_cast<double>(cost_) + warmth_ * dice_.fraction() * dice_.fraction())
        continue;
      tour_ = std::move(trial);
      cost_ = cost;
      if (cost < least_) idle_ = 0;
      least_ = std::min(least_, cost);
    }
    return best;
  }

  std::optional<Choice> follow(const Guide& guide, int64_t to_beat) override {
    const double threshold = 0.1 + 0.7 * dice_.fraction();
    std::vector<uint32_t> vertices = allowed_;
    std::erase_if(vertices, [&](uint32_t vertex) { return guide.vertices[vertex] < threshold; });
    Tour tour = construct(vertices, guide);
    std::optional<Choice> best;
    const int64_t cost = judge(tour, to_beat, best);
    if (cost < cost_ || idle_ > allowed_.size()) adopt(std::move(tour), cost);
    return best;
  }

  void restart(const Choice& choice) override {
    adopt(tour_of(weighted_.graph, choice), weighted_.costs.of(choice));
  }

  Effort effort() const override { return CycleSearch::effort() + editor_.effort(); }

 private:
  static constexpr int64_t kInfeasible = INT64_MAX;

  void adopt(Tour tour, int64_t cost) {
    tour_ = std::move(tour);
    cost_ = least_ = cost;
    idle_ = 0;
  }

  void start_afresh() {
    std::vector<uint32_t> vertices = allowed_;
    const double share = dice_.fraction();
    std::erase_if(vertices, [&](uint32_t vertex) {
      return !weighted_.is_forced(vertex) && dice_.fraction() > share;
    });
    adopt(construct(vertices, {}), kInfeasible);
  }

  Tour construct(std::span<const uint32_t> vertices, const Guide& guide) {
    Tour tour = greedy_tour(weighted_.graph, distances_, vertices, guide);
    own_effort_ += tour.size();
    improver_.touch_all(tour);
    rebuild(tour, {});
    return tour;
  }

  /// Takes out a stretch of the tour. Its forced vertices go back in one by one.
  void ruin(Tour& tour) {
    if (tour.size() == 0) return;
    const uint32_t longest =
        1 + dice_.below(std::min(context_.params->longest_ruin, 1 + tour.size() / 3));
    std::vector<uint32_t> forced;
    uint32_t at = tour.order()[dice_.below(tour.size())];
    for (uint32_t count = dice_.below(longest + 1); count > 0 && tour.size() > 1; --count) {
      if (weighted_.is_forced(at)) forced.push_back(at);
      editor_.erase(tour, std::exchange(at, tour.next(at)));
    }
    for (const uint32_t vertex : forced) editor_.insert(tour, vertex);
  }

  /// Inserts a few vertices that lie together, whatever they cost, and returns them.
  std::vector<uint32_t> intrude(Tour& tour) {
    std::vector<uint32_t> added;
    uint32_t at = allowed_[dice_.below(allowed_.size())];
    for (uint32_t step = 1 + dice_.below(context_.params->longest_intrusion); step > 0; --step) {
      if (!tour.has(at) && weighted_.is_allowed(at)) editor_.insert(tour, added.emplace_back(at));
      const auto near = distances_.nearest(at);
      if (!near.empty()) at = near[dice_.below(near.size())].to;
    }
    return added;
  }

  void rebuild(Tour& tour, std::span<const uint32_t> spared) {
    improver_.improve(tour, context_);
    editor_.trim(tour, spared);
    improver_.improve(tour, context_);
    const double noise = dice_.below(2) == 0 ? 0 : 2 * dice_.fraction();
    while (editor_.fill(tour, noise, dice_) && improver_.improve(tour, context_) > 0) {
    }
  }

  /// Returns the tour's cost, and keeps it as the best if it is that.
  int64_t judge(const Tour& tour, int64_t& to_beat, std::optional<Choice>& best) {
    const Burden burden = editor_.burden(tour);
    if (!weighted_.fits(burden.load)) return kInfeasible;
    if (burden.cost >= to_beat) return burden.cost;
    if (std::optional<Choice> choice = tour.as_choice(distances_)) {
      best = std::move(choice);
      to_beat = burden.cost;
    }
    return burden.cost;
  }

  TourEditor editor_;
  std::vector<uint32_t> allowed_;
  int64_t cost_ = kInfeasible;
  /// The least cost since the last start, and the trials since it was reached.
  int64_t least_ = kInfeasible;
  uint64_t idle_ = 0;
  /// The most by which an accepted tour can be worse.
  double warmth_;
};

}  // namespace

std::unique_ptr<Heuristic> make_selective_search(const WeightedGraph& weighted, uint32_t seed,
                                                 const Context& context) {
  return std::make_unique<SelectiveSearch>(weighted, seed, context);
}

}  // namespace gsolve::local
