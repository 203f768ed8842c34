#include <algorithm>

#include "graph/cycle/tour_improver.hpp"

namespace gsolve::local {
namespace {

/// Iterated local search for a cycle through every vertex.
class TourSearch final : public CycleSearch {
 public:
  TourSearch(const WeightedGraph& weighted, uint32_t seed, const Context& context)
      : CycleSearch(weighted, seed, context) {
    weigh();
    adopt(construct({}));
  }

  std::optional<Choice> explore(int64_t to_beat, Effort effort) override {
    if (weighted_.capacity) rebalance();
    Tour best = tour_;
    int64_t least = length_;
    Tour trial = tour_;
    for (const double end = this->effort() + effort; this->effort() < end;) {
      const int64_t kicked = length_ + improver_.kick(trial, dice_);
      const int64_t length = kicked - improver_.improve(trial, context_);
      own_effort_ += 0.5 + 0.0005 * tour_.size();
      // After long with no gain, a step uphill leaves the valley.
      if (length <= length_ || ++failures_ > tour_.size()) {
        if (length != length_) failures_ = 0;
        tour_ = trial;
        length_ = length;
      } else {
        trial = tour_;
      }
      if (length_ < least) {
        best = tour_;
        least = length_;
      }
    }
    return proposal(best, to_beat);
  }

  std::optional<Choice> follow(const Guide& guide, int64_t to_beat) override {
    for (const auto& [edge, value] : guide.edges) {
      const relax::Edge& ends = weighted_.graph.edges[edge];
      distances_.favour(ends.from, ends.to);
      if (distances_.is_symmetric()) distances_.favour(ends.to, ends.from);
    }
    Tour tour = construct(guide);
    std::optional<Choice> choice = proposal(tour, to_beat);
    // A tour from the guide is a new valley, and is worth a visit unless it is far behind.
    const int64_t length = tour.length(distances_);
    if (length < length_ || (2 * failures_ > tour_.size() &&
                             length < length_ + std::abs(length_) / context_.params->guide_lag))
      adopt(std::move(tour));
    return choice;
  }

  void restart(const Choice& choice) override {
    Tour tour = tour_of(weighted_.graph, choice);
    improver_.touch_all(tour);
    improver_.improve(tour, context_);
    adopt(std::move(tour));
  }

 private:
  void weigh() {
    distances_.weigh(load_share_);
    own_effort_ += 0.04 * static_cast<double>(weighted_.graph.edges.size());
  }

  /// Gives the load more weight while the tour is too heavy, and less while it is not.
  void rebalance() {
    const std::optional<Choice> choice = tour_.as_choice(distances_);
    const bool fits = !choice || weighted_.fits(weighted_.loads.of(*choice));
    if (fits && load_share_ == 0) return;
    load_share_ = std::clamp(load_share_ + (fits ? -stride_ : stride_), 0.0, 1.0);
    stride_ = std::max(stride_ * context_.params->load_stride_shrinkage,
                       context_.params->load_least_stride);
    weigh();
    improver_.touch_all(tour_);
    improver_.improve(tour_, context_);
    adopt(tour_);
  }

  Tour construct(const Guide& guide) {
    Tour tour = greedy_tour(weighted_.graph, distances_, weighted_.graph.forced(), guide);
    own_effort_ += tour.size();
    improver_.touch_all(tour);
    improver_.improve(tour, context_);
    return tour;
  }

  void adopt(Tour tour) {
    tour_ = std::move(tour);
    length_ = tour_.length(distances_);
    failures_ = 0;
  }

  std::optional<Choice> proposal(const Tour& tour, int64_t to_beat) const {
    std::optional<Choice> choice = tour.as_choice(distances_);
    const bool is_good = choice && weighted_.costs.of(*choice) < to_beat &&
                         weighted_.fits(weighted_.loads.of(*choice));
    return is_good ? choice : std::nullopt;
  }

  int64_t length_ = 0;
  uint64_t failures_ = 0;
  double load_share_ = 0;
  double stride_ = 0.25;
};

}  // namespace

std::unique_ptr<Heuristic> make_tour_search(const WeightedGraph& weighted, uint32_t seed,
                                            const Context& context) {
  return std::make_unique<TourSearch>(weighted, seed, context);
}

}  // namespace gsolve::local
