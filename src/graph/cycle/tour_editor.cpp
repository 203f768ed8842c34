#include "graph/cycle/tour_editor.hpp"

#include <algorithm>
#include <utility>

namespace gsolve::local {

Burden TourEditor::step(uint32_t from, uint32_t to) const {
  if (from == to) return {};
  const uint32_t edge = distances_.edge(from, to);
  if (!distances_.exists(edge)) return {Distances::kMissing, Distances::kMissing};
  return {weighted_.costs.edges[edge], weighted_.loads.edges[edge]};
}

Burden TourEditor::detour(uint32_t before, uint32_t vertex, uint32_t after) const {
  return Burden{weighted_.costs.vertices[vertex], weighted_.loads.vertices[vertex]} +
         step(before, vertex) + step(vertex, after) - step(before, after);
}

Burden TourEditor::burden(const Tour& tour) {
  Burden sum;
  for (const uint32_t vertex : tour.order())
    sum = sum + step(vertex, tour.next(vertex)) +
          Burden{weighted_.costs.vertices[vertex], weighted_.loads.vertices[vertex]};
  steps_ += tour.size();
  return sum;
}

void TourEditor::consider(const Tour& tour, uint32_t vertex, uint32_t after, Spot& spot) const {
  const uint32_t next = tour.next(after);
  const int64_t detour =
      distances_(after, vertex) + distances_(vertex, next) - distances_(after, next);
  if (detour < spot.detour) spot = {after, detour};
}

TourEditor::Spot TourEditor::best_spot(const Tour& tour, uint32_t vertex) {
  Spot spot;
  for (const auto [near, length] : distances_.nearest(vertex)) {
    if (!tour.has(near)) continue;
    consider(tour, vertex, near, spot);
    consider(tour, vertex, tour.previous(near), spot);
    steps_ += 2;
  }
  if (spot.detour != INT64_MAX) return spot;
  // The vertex is far from the tour, and a sample finds the part that faces it.
  const uint32_t stride = 1 + tour.size() / distances_.params().sampled_spots;
  for (uint32_t place = 0; place < tour.size(); place += stride)
    consider(tour, vertex, tour.order()[place], spot);
  steps_ += tour.size() / stride;
  return spot;
}

void TourEditor::insert(Tour& tour, uint32_t vertex) {
  tour.insert(vertex, best_spot(tour, vertex).after);
  for (const uint32_t near : {vertex, tour.previous(vertex), tour.next(vertex)})
    improver_.touch(near);
}

void TourEditor::erase(Tour& tour, uint32_t vertex) {
  improver_.touch(tour.previous(vertex));
  improver_.touch(tour.next(vertex));
  tour.erase(vertex);
  steps_ += tour.size() / 8;
}

void TourEditor::trim(Tour& tour, std::span<const uint32_t> spared) {
  constexpr double kSparing = 1e3;
  for (int64_t load = burden(tour).load; tour.size() > 1;) {
    const bool fits = weighted_.fits(load);
    std::optional<uint32_t> worst;
    double least_worth = 0;
    int64_t freed = 0;
    for (const uint32_t vertex : tour.order()) {
      if (weighted_.is_forced(vertex)) continue;
      const Burden saved = detour(tour.previous(vertex), vertex, tour.next(vertex));
      if (fits ? saved.cost <= 0 || !weighted_.fits(load - saved.load) : saved.load < 0) continue;
      double worth = -static_cast<double>(saved.cost) /
                     (0.5 + static_cast<double>(std::max<int64_t>(saved.load, 0)));
      if (std::ranges::count(spared, vertex) > 0)
        worth = worth > 0 ? worth * kSparing : worth / kSparing;
      if (worst && worth >= least_worth) continue;
      worst = vertex;
      least_worth = worth;
      freed = saved.load;
    }
    steps_ += 2 * tour.size();
    if (!worst) return;
    erase(tour, *worst);
    load -= freed;
  }
}

bool TourEditor::fill(Tour& tour, double noise, Dice& dice) {
  struct Candidate {
    uint32_t vertex;
    double favour;
  };
  std::vector<Candidate> candidates;
  for (uint32_t vertex = 0; vertex < distances_.size() && tour.size() > 0; ++vertex) {
    if (tour.has(vertex) || !weighted_.is_allowed(vertex)) continue;
    candidates.push_back({vertex, 1 + noise * dice.fraction()});
    spots_[vertex] = best_spot(tour, vertex);
  }
  const uint32_t first_size = tour.size();
  for (int64_t load = burden(tour).load;;) {
    Candidate* best = nullptr;
    double most_worth = 0;
    int64_t taken = 0;
    for (Candidate& candidate : candidates) {
      const uint32_t after = spots_[candidate.vertex].after;
      const Burden added = detour(after, candidate.vertex, tour.next(after));
      if (added.cost >= 0 || !weighted_.fits(load + added.load)) continue;
      const double worth = -static_cast<double>(added.cost) * candidate.favour /
                           (0.5 + static_cast<double>(std::max<int64_t>(added.load, 0)));
      if (worth <= most_worth) continue;
      best = &candidate;
      most_worth = worth;
      taken = added.load;
    }
    steps_ += 4 * candidates.size();
    if (best == nullptr) return tour.size() > first_size;
    const uint32_t vertex = std::exchange(*best, candidates.back()).vertex;
    candidates.pop_back();
    const uint32_t after = spots_[vertex].after;
    tour.insert(vertex, after);
    improver_.touch(vertex);
    load += taken;
    for (const Candidate& candidate : candidates) {
      Spot& spot = spots_[candidate.vertex];
      if (spot.after == after) spot = best_spot(tour, candidate.vertex);
      consider(tour, candidate.vertex, after, spot);
      consider(tour, candidate.vertex, vertex, spot);
    }
  }
}

}  // namespace gsolve::local
